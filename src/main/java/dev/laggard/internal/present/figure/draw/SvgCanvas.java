package dev.laggard.internal.present.figure.draw;

import static dev.laggard.internal.present.figure.draw.Lengths.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.Locale;

/** SVG, whose text stays text. */
final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();

    SvgCanvas(double width, double height) {
        svg.append(String.format(Locale.ROOT, """
                <?xml version="1.0" encoding="UTF-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$spt" height="%2$spt" viewBox="0 0 %1$s %2$s" \
                font-family="Liberation Sans, Arial, Helvetica, sans-serif" font-size="%3$s" stroke-linejoin="round">
                <rect width="%1$s" height="%2$s" fill="#ffffff"/>
                """, text(width), text(height), text(Ruler.SIZE)));
    }

    @Override
    public void draw(Shape shape, Pen pen, int fill) {
        svg.append("<path d=\"");
        double[] at = new double[6];
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
            int kind = path.currentSegment(at);
            svg.append("MLQCZ".charAt(kind));
            for (int i = 0; kind != PathIterator.SEG_CLOSE && i < 2 * Math.max(1, kind); i++) {
                svg.append(i == 0 ? "" : " ").append(text(at[i]));
            }
        }
        svg.append('"');
        attribute("fill", fill == HOLLOW ? "none" : colour(fill));
        attribute("stroke", colour(pen.colour()));
        attribute("stroke-width", text(pen.width()));
        if (!pen.dash().isEmpty()) {
            attribute("stroke-dasharray", pen.dash().stream().map(Lengths::text).collect(joining(" ")));
        }
        svg.append("/>\n");
    }

    @Override
    public void write(Label label, double x, double y, double align, boolean upright) {
        svg.append("<text");
        attribute("x", text(x));
        attribute("y", text(y));
        attribute("font-size", text(Ruler.SIZE));
        if (upright) {
            attribute("transform", "rotate(-90 " + text(x) + " " + text(y) + ")");
        }
        if (align > 0) {
            attribute("text-anchor", align < 1 ? "middle" : "end");
        }
        if (label.text().contains("  ") || !label.text().strip().equals(label.text())) {
            attribute("xml:space", "preserve");
        }
        svg.append('>')
                .append(label.text().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
        if (!label.exponent().isEmpty()) {
            svg.append("<tspan");
            attribute("dy", text(-Ruler.EXPONENT_RISE));
            attribute("font-size", text(Ruler.EXPONENT_SIZE));
            svg.append('>').append(label.exponent()).append("</tspan>");
        }
        svg.append("</text>\n");
    }

    private void attribute(String name, String value) {
        svg.append(' ').append(name).append("=\"").append(value).append('"');
    }

    private static String colour(int colour) {
        return String.format(Locale.ROOT, "#%06x", colour);
    }

    @Override
    public byte[] finish() {
        return (svg + "</svg>\n").getBytes(UTF_8);
    }
}
