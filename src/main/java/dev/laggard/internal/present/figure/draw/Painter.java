package dev.laggard.internal.present.figure.draw;

import dev.laggard.internal.present.figure.draw.Ticks.Tick;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;

/** Draws a laid-out figure on a canvas, so that PDF, SVG and PNG are the same picture. */
record Painter(PageLayout layout, Ruler ruler, Canvas canvas) {
    static final double TICK = 3;
    static final double MINOR_TICK = 1.6;

    /** Half the width of an interval's end. */
    static final double CAP = 1.6;

    /** From the middle of a digit to its baseline. */
    private static final double HALF_DIGIT = 2.8;

    byte[] paint(List<Polyline> curves) throws IOException {
        grid();
        for (boolean pale : List.of(true, false)) {
            for (Polyline curve : curves) {
                bars(curve, pale);
            }
        }
        for (Polyline curve : curves) {
            line(curve);
        }
        for (Polyline curve : curves) {
            for (Polyline.Dot dot : curve.dots()) {
                if (curve.marker() != null && dot.marked()) {
                    marker(curve.marker(), curve.pen(), dot.hollow(), layout.across(dot.x()), layout.up(dot.y()));
                }
            }
        }
        frame();
        text();
        legend();
        return canvas.finish();
    }

    private void grid() throws IOException {
        for (Tick tick : layout.y.ticks()) {
            stroke(Pen.GRID, layout.left, layout.up(tick.at()), layout.right, layout.up(tick.at()));
        }
        for (Tick tick : layout.x.ticks()) {
            double x = layout.across(layout.categories.isEmpty() ? tick.at() : tick.at() - 0.5);
            stroke(Pen.GRID, x, layout.top, x, layout.bottom);
        }
    }

    private void bars(Polyline curve, boolean pale) throws IOException {
        Path2D path = new Path2D.Double();
        for (Polyline.Bar bar : curve.bars()) {
            double x = layout.across(bar.x());
            double low = layout.up(bar.low());
            double high = layout.up(bar.high());
            if (bar.pale() == pale) {
                path.append(new Line2D.Double(x, low, x, high), false);
                if (bar.lowCap()) {
                    path.append(new Line2D.Double(x - CAP, low, x + CAP, low), false);
                }
                if (bar.highCap()) {
                    path.append(new Line2D.Double(x - CAP, high, x + CAP, high), false);
                }
            }
        }
        if (path.getCurrentPoint() != null) {
            canvas.draw(path, pale ? curve.pen().pale() : curve.pen().thin(), Canvas.HOLLOW);
        }
    }

    private void line(Polyline curve) throws IOException {
        Path2D path = new Path2D.Double();
        for (Polyline.Dot dot : curve.dots()) {
            if (dot.joined()) {
                path.lineTo(layout.across(dot.x()), layout.up(dot.y()));
            } else {
                path.moveTo(layout.across(dot.x()), layout.up(dot.y()));
            }
        }
        if (curve.dots().stream().anyMatch(Polyline.Dot::joined)) {
            canvas.draw(path, curve.pen(), Canvas.HOLLOW);
        }
    }

    private void marker(Marker marker, Pen pen, boolean hollow, double x, double y) throws IOException {
        canvas.draw(marker.at(x, y), pen.thin(), hollow ? Pen.WHITE : pen.colour());
    }

    private void frame() throws IOException {
        Path2D path = new Path2D.Double(new Rectangle2D.Double(
                layout.left, layout.top, layout.right - layout.left, layout.bottom - layout.top));
        if (layout.categories.isEmpty()) {
            layout.x.ticks().forEach(tick -> xTick(path, tick.at(), TICK));
        }
        layout.x.minor().forEach(place -> xTick(path, place, MINOR_TICK));
        layout.y.ticks().forEach(tick -> yTick(path, tick.at(), TICK));
        layout.y.minor().forEach(place -> yTick(path, place, MINOR_TICK));
        layout.breaks().forEach(slash -> path.append(slash, false));
        canvas.draw(path, Pen.FRAME, Canvas.HOLLOW);
    }

    private void xTick(Path2D path, double place, double length) {
        double x = layout.across(place);
        path.append(new Line2D.Double(x, layout.bottom, x, layout.bottom - length), false);
    }

    private void yTick(Path2D path, double place, double length) {
        double y = layout.up(place);
        path.append(new Line2D.Double(layout.left, y, layout.left + length, y), false);
    }

    private void text() throws IOException {
        lines(layout.title, layout.centre(ruler.width(layout.title)), PageLayout.EDGE, 0.5);
        for (Tick tick : layout.y.ticks()) {
            canvas.write(tick.label(), layout.left - PageLayout.TICK_GAP, layout.up(tick.at()) + HALF_DIGIT, 1, false);
        }
        double under = layout.bottom + PageLayout.TICK_GAP;
        for (int i = 0; i < layout.x.ticks().size(); i++) {
            Tick tick = layout.x.ticks().get(i);
            double x = layout.across(tick.at());
            if (layout.categories.isEmpty()) {
                canvas.write(tick.label(), x, under + Ruler.ASCENT, 0.5, false);
            } else if (layout.upright) {
                List<String> name = layout.categories.get(i);
                upright(name, x - name.size() * Ruler.LINE / 2, under, 1);
            } else {
                lines(layout.categories.get(i), x, under, 0.5);
            }
        }
        lines(layout.xLabel, layout.centre(), layout.xLabelTop(), 0.5);
        upright(layout.yLabel, PageLayout.EDGE, (layout.top + layout.bottom) / 2, 0.5);
    }

    private void legend() throws IOException {
        double left = layout.centre(layout.legend.width()) - layout.legend.width() / 2;
        for (Legend.Cell cell : layout.legend.cells()) {
            Legend.Entry entry = cell.entry();
            double x = left + cell.x();
            double top = layout.legendTop() + cell.y();
            double middle = top + Ruler.LINE / 2 + 0.3;
            if (entry.line()) {
                stroke(entry.pen(), x, middle, x + Legend.SAMPLE, middle);
            }
            if (entry.marker() != null) {
                marker(entry.marker(), entry.pen(), entry.hollow(), x + Legend.SAMPLE / 2, middle);
            }
            lines(cell.lines(), x + Legend.SAMPLE + Legend.GAP, top, 0);
        }
    }

    private void lines(List<String> lines, double x, double top, double align) throws IOException {
        for (int i = 0; i < lines.size(); i++) {
            canvas.write(Label.of(lines.get(i)), x, top + i * Ruler.LINE + Ruler.ASCENT, align, false);
        }
    }

    private void upright(List<String> lines, double left, double y, double align) throws IOException {
        for (int i = 0; i < lines.size(); i++) {
            canvas.write(Label.of(lines.get(i)), left + i * Ruler.LINE + Ruler.ASCENT, y, align, true);
        }
    }

    private void stroke(Pen pen, double x1, double y1, double x2, double y2) throws IOException {
        canvas.draw(new Line2D.Double(x1, y1, x2, y2), pen, Canvas.HOLLOW);
    }
}
