package dev.laggard.internal.run.prepare;

/**
 * What this process does in a run.
 *
 * @param output what goes to a folder, here or on the submitter
 * @param live whether the run is on the wall clock
 */
public record Mode(Part part, Output output, boolean live) {
    public enum Part {
        ALONE,
        SUBMITTER,
        NODE
    }

    public enum Output {
        NONE,
        ROWS,
        ROWS_AND_ESTIMATES;

        public static Output written(boolean estimates) {
            return estimates ? ROWS_AND_ESTIMATES : ROWS;
        }
    }

    /** On this process's threads and the virtual clock, with no file written. */
    public static final Mode IN_MEMORY = new Mode(Part.ALONE, Output.NONE, false);

    /** Whether it holds actors. On the wall clock a submitter has the coordinator. */
    boolean simulates() {
        return part != Part.SUBMITTER || live;
    }

    public boolean estimates() {
        return output == Output.ROWS_AND_ESTIMATES;
    }
}
