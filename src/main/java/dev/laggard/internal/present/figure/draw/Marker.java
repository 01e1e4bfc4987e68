package dev.laggard.internal.present.figure.draw;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.stream.IntStream;

/** Shapes that look about as large as each other, and that can all be hollow. */
enum Marker {
    CIRCLE(0, 2, 1, 0),
    SQUARE(4, 2.5, 1, 45),
    TRIANGLE(3, 2.7, 1, 0),
    DIAMOND(4, 2.6, 1, 0),
    NABLA(3, 2.7, 1, 180),
    STAR(10, 3.1, 0.48, 0),
    LEFT(3, 2.7, 1, 270),
    CROSS(8, 3.1, 0.45, 45),
    RIGHT(3, 2.7, 1, 90),
    PENTAGON(5, 2.3, 1, 0),
    PLUS(8, 3.1, 0.45, 0),
    HEXAGRAM(12, 2.8, 0.58, 0);

    private final int corners;
    private final double radius;

    /** Every second corner lies at this share of the radius. */
    private final double inner;

    /** The first corner's degrees, clockwise from the top. */
    private final double turn;

    Marker(int corners, double radius, double inner, double turn) {
        this.corners = corners;
        this.radius = radius;
        this.inner = inner;
        this.turn = turn;
    }

    /** Around its centre, with y downwards. A circle has none. */
    List<Point2D> corners() {
        return IntStream.range(0, corners)
                .<Point2D>mapToObj(i -> {
                    double angle = Math.toRadians(turn + 360.0 * i / corners);
                    double reach = i % 2 == 0 ? radius : radius * inner;
                    return new Point2D.Double(reach * StrictMath.sin(angle), -reach * StrictMath.cos(angle));
                })
                .toList();
    }

    Shape at(double x, double y) {
        if (corners == 0) {
            return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
        }
        Path2D path = new Path2D.Double();
        for (Point2D corner : corners()) {
            if (path.getCurrentPoint() == null) {
                path.moveTo(x + corner.getX(), y + corner.getY());
            } else {
                path.lineTo(x + corner.getX(), y + corner.getY());
            }
        }
        path.closePath();
        return path;
    }
}
