package dev.laggard.internal.data.trace;

import dev.laggard.internal.base.text.Numbers;
import java.util.Arrays;

/** Points of a distribution, in ascending order, on their way to a {@link Curve}. */
final class Percentiles {
    /** The weight given to a distribution whose file does not say how many samples it came from. */
    static final double UNCOUNTED = 10_000;

    private final Curve.Builder points = new Curve.Builder();
    private double first = Double.NaN;
    private double last;
    private double longest;
    private boolean reachesNever;

    /** Adds a point. From an infinite time's neighbour on, no request replies. */
    void add(double share, double time) {
        reachesNever |= Double.isInfinite(time);
        if (!reachesNever) {
            first = Double.isNaN(first) ? share : first;
            last = Math.max(last, share);
            points.add(time, last);
            longest = time;
        }
    }

    /** Whether a time is finite, and at or above those so far. */
    boolean mayFollow(double time) {
        return time >= longest && Double.isFinite(time);
    }

    boolean isEmpty() {
        return Double.isNaN(first);
    }

    /** The curve of this many requests. If it stops short of either end, the note says so. */
    Curve curve(double size, TraceFile file) {
        if (first > 0 || (last < 1 && !reachesNever)) {
            file.note("It is known only from " + Numbers.rounded(100 * first, 8) + "% to "
                    + Numbers.rounded(100 * last, 8) + "%, and times beyond stay at those ends.");
        }
        double rest = (1 - last) * size;
        Curve curve = points.build(reachesNever ? 0 : rest, reachesNever ? rest : 0);
        Arrays.setAll(curve.totals(), i -> curve.totals()[i] * size);
        return curve;
    }
}
