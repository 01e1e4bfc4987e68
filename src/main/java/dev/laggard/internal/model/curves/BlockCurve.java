package dev.laggard.internal.model.curves;

import java.util.Arrays;

/** Curves through a sheet's rows, one for each slot. It serves one thread. */
public interface BlockCurve {
    /** Writes the curves' values at a point, for the part of a row between two indices. */
    void read(double at, int from, int to, double[] into);

    static BlockCurve constant(double value) {
        return (at, from, to, into) -> Arrays.fill(into, from, to, value);
    }
}
