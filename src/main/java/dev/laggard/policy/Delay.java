package dev.laggard.policy;

import dev.laggard.settings.Settings;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How long a backup waits in one trial, as {@code after} and {@code learn} give it: a time, or a percentile such as {@code p95}. */
public final class Delay {

    private static final Pattern PERCENTILE = Pattern.compile("[pP](\\d+(\\.\\d+)?)");
    private static final int WINDOW = 1_000;
    private static final int FEWEST = 100;

    private final long fixed;
    private final double share;

    /** The latest times, in a ring and in order. They are empty unless it learns. */
    private final long[] latest;

    private final long[] sorted;
    private long seen;

    private Delay(long fixed, double share, int window) {
        this.fixed = fixed;
        this.share = share;
        latest = new long[window];
        sorted = new long[window];
    }

    /**
     * Reads {@code after} and {@code learn}.
     *
     * @param settings a backup's settings
     * @return a new delay for each trial
     */
    public static Supplier<Delay> read(Settings settings) {
        Matcher percentile = PERCENTILE.matcher(settings.text("after").strip());
        boolean learns = settings.has("learn") && settings.flag("learn", false);
        if (!percentile.matches()) {
            if (learns) {
                throw settings.invalid("learn", "needs a percentile to learn, such as after = p95");
            }
            long nanos = settings.duration("after").toNanos();
            return () -> new Delay(nanos, 0, 0);
        }
        double share = Double.parseDouble(percentile.group(1)) / 100;
        if (!(share > 0 && share < 1)) {
            throw settings.invalid("after", "must be a percentile above p0 and below p100, such as p95 or p99.9");
        }
        long nanos = learns ? 0 : settings.latencyPercentile("after", share).toNanos();
        return () -> new Delay(nanos, share, learns ? WINDOW : 0);
    }

    /** {@return the nanoseconds to wait, or nothing while it has seen too few answers to learn from} */
    public OptionalLong nanos() {
        if (latest.length == 0) {
            return OptionalLong.of(fixed);
        }
        int rank = (int) Math.ceil(share * Math.min(seen, WINDOW) * (1 - 1e-12));
        return seen < FEWEST ? OptionalLong.empty() : OptionalLong.of(sorted[rank - 1]);
    }

    /**
     * Takes note of an answer, if it learns.
     *
     * @param nanos the time from the task's placing to its answer
     */
    public void observe(long nanos) {
        if (latest.length == 0) {
            return;
        }
        int slot = (int) (seen % WINDOW);
        int count = (int) Math.min(seen++, WINDOW);
        if (count == WINDOW) {
            int oldest = Arrays.binarySearch(sorted, latest[slot]);
            System.arraycopy(sorted, oldest + 1, sorted, oldest, --count - oldest);
        }
        int found = Arrays.binarySearch(sorted, 0, count, nanos);
        int place = found < 0 ? -found - 1 : found;
        System.arraycopy(sorted, place, sorted, place + 1, count - place);
        sorted[place] = nanos;
        latest[slot] = nanos;
    }
}
