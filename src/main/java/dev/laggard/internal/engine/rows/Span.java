package dev.laggard.internal.engine.rows;

import java.util.stream.LongStream;

/**
 * Some rounds of neighbouring trials of one point: the unit of work that a lane or a node is handed.
 *
 * @param extraOf the scheme whose extra trials these are, or {@link #ORDINARY}
 * @param patterns how many sets of stragglers each is decoded under if they are planted, and otherwise 0
 */
public record Span(
        int point, int extraOf, int patterns, int firstTrial, int trials, int firstRound, int rounds, Wanted wanted) {

    /**
     * What is to come back for a span.
     *
     * @param tallyOf the most trials that its tally will be merged into, or 0 for no tally
     * @param sections in a search, how many sections the trials are dealt into
     * @param kept whether its rows are to be written
     * @param values whether its rows are wanted as numbers
     */
    public record Wanted(int tallyOf, int sections, boolean kept, boolean values) {
        public static final Wanted VALUES = new Wanted(0, 0, false, true);

        public boolean hasRows() {
            return kept || values;
        }
    }

    /** One whose rows are wanted as numbers. */
    public Span(int point, int extraOf, int patterns, int firstTrial, int trials, int firstRound, int rounds) {
        this(point, extraOf, patterns, firstTrial, trials, firstRound, rounds, Wanted.VALUES);
    }

    public Span wanting(Wanted other) {
        return new Span(point, extraOf, patterns, firstTrial, trials, firstRound, rounds, other);
    }
    /** Trials of every scheme, for {@code trials.csv}. */
    public static final int ORDINARY = -1;

    public boolean isExtra() {
        return extraOf != ORDINARY;
    }

    public boolean isPlanted() {
        return patterns > 0;
    }

    public int endRound() {
        return firstRound + rounds;
    }

    /** The span in order, in parts of at most this many trials. If their rounds are more than that, in parts of one trial. */
    public Iterable<Span> cut(int mostTrials, int mostRounds) {
        int trialsEach = rounds > mostRounds ? 1 : mostTrials;
        long roundParts = (rounds - 1L) / mostRounds + 1;
        return () -> LongStream.range(0, (trials + trialsEach - 1L) / trialsEach * roundParts)
                .mapToObj(part -> {
                    int trial = (int) (part / roundParts * trialsEach);
                    int round = (int) (part % roundParts * mostRounds);
                    return new Span(
                            point,
                            extraOf,
                            patterns,
                            firstTrial + trial,
                            Math.min(trialsEach, trials - trial),
                            firstRound + round,
                            Math.min(mostRounds, rounds - round),
                            wanted);
                })
                .iterator();
    }

    /** The rounds of the same trials that come before these. */
    public Span before() {
        return new Span(point, extraOf, patterns, firstTrial, trials, 0, firstRound);
    }

    /** What it shares with the other parts of its trials. */
    public Span start() {
        return new Span(point, extraOf, patterns, firstTrial, trials, 0, 0);
    }
}
