package dev.laggard.internal.present.figure.draw;

import java.util.List;

/**
 * How a line is drawn.
 *
 * @param colour as 0xRRGGBB
 * @param dash the lengths that are on and off in turn, or none
 */
record Pen(int colour, double width, List<Double> dash) {
    static final int WHITE = 0xFFFFFF;
    static final Pen FRAME = new Pen(0, 0.5, List.of());
    static final Pen GRID = new Pen(0xE6E6E6, 0.4, List.of());

    /** The dash, as the libraries take it. */
    float[] floats() {
        float[] floats = new float[dash.size()];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = dash.get(i).floatValue();
        }
        return floats;
    }

    /** The pen for this line's markers and intervals. */
    Pen thin() {
        return new Pen(colour, 0.6, List.of());
    }

    /** The pen for an interval that cannot be trusted. */
    Pen pale() {
        int pale = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            pale |= (255 - (255 - (colour >> shift & 255)) * 2 / 5) << shift;
        }
        return new Pen(pale, 0.5, List.of());
    }
}
