package dev.laggard.internal.present.figure.draw;

import java.awt.Shape;
import java.io.IOException;

/** A page of one format. */
interface Canvas {
    /** A shape that is not filled. */
    int HOLLOW = -1;

    /** Draws a shape's outline, over a fill that is 0xRRGGBB or {@link #HOLLOW}. */
    void draw(Shape shape, Pen pen, int fill) throws IOException;

    /**
     * Writes a line in black.
     *
     * @param align how much of it lies before the point on its baseline: 0, 0.5 or 1
     * @param upright whether it reads upwards
     */
    void write(Label label, double x, double y, double align, boolean upright) throws IOException;

    /** The file's content. */
    byte[] finish() throws IOException;
}
