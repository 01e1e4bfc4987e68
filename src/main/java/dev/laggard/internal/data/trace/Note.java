package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.text.Durations.unitName;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.trace.TraceFormat.Fate;

/** What was recognised in a trace, gathered as the file is read. */
final class Note {
    static final String PLAIN = "a table";

    String tool = PLAIN;
    String times = "";
    Fate fate;

    /** How many points of a distribution the file holds, where it has no count of samples. */
    int percentiles;

    double samples;
    double failed;
    double leftOut;
    private double never;
    private String unit = "";

    Note(Fate fate) {
        this.fate = fate;
    }

    /** Says where the times are, and their unit, which is 0 if each cell has its own. */
    void recognised(String where, long unitNanos) {
        times = where;
        unit = unitNanos == 0 ? "the cells' own units" : unitName(unitNanos);
    }

    /** Counts requests by their time, which is NaN if they are left out. */
    void count(double nanos, boolean haveFailed, double count) {
        failed += haveFailed ? count : 0;
        never += !haveFailed && Double.isInfinite(nanos) ? count : 0;
        leftOut += Double.isNaN(nanos) ? count : 0;
        samples += Double.isNaN(nanos) ? 0 : count;
    }

    String text() {
        String counts = percentiles > 0
                ? Numbers.count(percentiles, "percentile")
                : amount(samples) + (samples == 1 ? " sample, " : " samples, ") + amount(failed) + " failed"
                        + (failed > 0 ? " (" + fate.inNote + ")" : "")
                        + (never > 0 ? ", " + amount(never) + " infinite" : "");
        return "read as %s, from %s, in %s: %s, %s left out.".formatted(tool, times, unit, counts, amount(leftOut));
    }

    static String amount(double count) {
        return count == Math.rint(count) && count < 1e18 ? Numbers.grouped((long) count) : Numbers.rounded(count, 6);
    }
}
