package dev.laggard.internal.present.figure;

/** One figure of a folder, with its interval. What the folder lacks is NaN. */
public record Estimate(double value, double low, double high, Standing standing) {
    static final Estimate EMPTY = new Estimate(Double.NaN, Standing.SOUND);

    /** One with no interval. */
    Estimate(double value, Standing standing) {
        this(value, Double.NaN, Double.NaN, standing);
    }

    /** How far a figure can be taken at its word. */
    public enum Standing {
        SOUND("", ""),
        UNSETTLED("?", "not settled"),
        /** A search ended at the end of its range. */
        EDGE(" (edge)", "edge of the range"),
        /** A search found no value. */
        NONE("none", "");

        private final String mark;
        private final String key;

        Standing(String mark, String key) {
            this.mark = mark;
            this.key = key;
        }

        /** What follows the figure in a table. */
        String mark() {
            return mark;
        }

        /** What a legend says of its hollow marker, or nothing if it has none. */
        String key() {
            return key;
        }
    }

    public boolean isHollow() {
        return !standing.key.isEmpty();
    }

    /** Whether there is nothing to show, not even that a search found none. */
    public boolean isEmpty() {
        return Double.isNaN(value) && standing != Standing.NONE;
    }
}
