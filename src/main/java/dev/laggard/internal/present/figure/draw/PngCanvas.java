package dev.laggard.internal.present.figure.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** PNG, which knows its size in print. Letters are filled as shapes, since Java 2D's own text needs the system's fonts. */
final class PngCanvas implements Canvas {
    /** What journals ask of line art. A figure too large for that gets fewer. */
    private static final double DOTS_PER_INCH = 600;

    private static final double MOST_DOTS = 24e6;
    private static final String METADATA = "javax_imageio_png_1.0";

    private final BufferedImage image;
    private final Graphics2D graphics;
    private final Typeface typeface;
    private final Ruler ruler;
    private final double dotsPerPoint;

    PngCanvas(double width, double height, Typeface typeface, Ruler ruler) {
        this.typeface = typeface;
        this.ruler = ruler;
        dotsPerPoint = Math.min(DOTS_PER_INCH / 72, Math.sqrt(MOST_DOTS / width / height));
        image = new BufferedImage(
                (int) Math.round(width * dotsPerPoint),
                (int) Math.round(height * dotsPerPoint),
                BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(dotsPerPoint, dotsPerPoint);
    }

    @Override
    public void draw(Shape shape, Pen pen, int fill) {
        if (fill != HOLLOW) {
            graphics.setColor(new Color(fill));
            graphics.fill(shape);
        }
        graphics.setColor(new Color(pen.colour()));
        graphics.setStroke(new BasicStroke(
                (float) pen.width(),
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                1,
                pen.dash().isEmpty() ? null : pen.floats(),
                0));
        graphics.draw(shape);
    }

    @Override
    public void write(Label label, double x, double y, double align, boolean upright) throws IOException {
        AffineTransform start = AffineTransform.getTranslateInstance(x, y);
        start.quadrantRotate(upright ? -1 : 0);
        start.translate(-align * ruler.width(label), 0);
        fill(label.text(), start, Ruler.SIZE);
        start.translate(ruler.width(label.text()), -Ruler.EXPONENT_RISE);
        fill(label.exponent(), start, Ruler.EXPONENT_SIZE);
    }

    private void fill(String text, AffineTransform start, double size) throws IOException {
        AffineTransform scaled = new AffineTransform(start);
        scaled.scale(size, size);
        graphics.setColor(Color.BLACK);
        graphics.fill(scaled.createTransformedShape(typeface.outline(text)));
    }

    @Override
    public byte[] finish() throws IOException {
        graphics.dispose();
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        IIOMetadataNode size = new IIOMetadataNode("pHYs");
        String dotsPerMetre = Long.toString(Math.round(dotsPerPoint * 72 / 0.0254));
        size.setAttribute("pixelsPerUnitXAxis", dotsPerMetre);
        size.setAttribute("pixelsPerUnitYAxis", dotsPerMetre);
        size.setAttribute("unitSpecifier", "meter");
        IIOMetadataNode root = new IIOMetadataNode(METADATA);
        root.appendChild(size);
        IIOMetadata metadata = writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
        metadata.mergeTree(METADATA, root);

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(new IIOImage(image, null, metadata));
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
