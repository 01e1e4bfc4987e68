package dev.laggard.internal.engine.rows;

import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.ReplySet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A span's rows, by trial, round and scheme.
 *
 * @param values each row's columns, end to end
 * @param estimates if they were asked for, each row's K outputs end to end; likewise {@code truths}
 * @param patterns who straggled, for the rows that the report samples, and null for others. Empty if it samples none
 * @param weights each row's weight if the trials were planted, and otherwise empty
 * @param serverWork for each scheme, each server's nanoseconds on the rounds past the warm-up, and then the sum of their
 *     squares. It is empty for one round, and for rows that were read back
 * @param pastClock for each scheme, the rounds in which the clock's end made a straggler. It is 0 for rows that were read back
 */
public record Scores(
        Span span,
        int schemes,
        TrialColumns columns,
        double[] values,
        double[][] estimates,
        double[][] truths,
        @Nullable String[] patterns,
        double[] weights,
        double[][] serverWork,
        long[] pastClock,
        RowText text)
        implements Scorer {
    /** How many of a sampled point's first trials keep who straggled in their first round. */
    public static final int SAMPLED_TRIALS = 40;

    /** The most bytes of a row with no estimates. */
    public static final int ROW_BYTES = Double.BYTES * TrialColumn.ALL.size();

    public static Scores blank(Span span, int schemes, TrialColumns columns, boolean withEstimates, boolean sampled) {
        int rows = Math.toIntExact((long) span.trials() * span.rounds() * schemes);
        boolean withPatterns = sampled && span.firstTrial() < SAMPLED_TRIALS && span.firstRound() == 0;
        return new Scores(
                span,
                schemes,
                columns,
                new double[Math.multiplyExact(rows, columns.count())],
                new double[withEstimates ? rows : 0][],
                new double[withEstimates ? rows : 0][],
                new String[withPatterns ? rows : 0],
                new double[0],
                new double[schemes][0],
                new long[schemes],
                RowText.NONE);
    }

    public Scores weighted(double[] byRow) {
        return new Scores(
                span, schemes, columns, values, estimates, truths, patterns, byRow, serverWork, pastClock, text);
    }

    /** The same rows with their text, which they may have already. */
    public Scores formatted() {
        return text.ends().length > 0 ? this : with(values, RowText.of(this));
    }

    /** The rows as they travel: those that have text are that text alone, since it reads back as the same numbers. */
    public Scores packed() {
        return text.ends().length == 0 ? this : with(new double[0], new RowText(text.bytes(), new int[0]));
    }

    /** Undoes {@link #packed}. */
    public Scores unpacked() {
        if (text.bytes().length == 0) {
            return this;
        }
        int rows = span.trials() * span.rounds() * schemes;
        double[] read = new double[rows * columns.count()];
        return with(read, RowText.read(text.bytes(), rows, read));
    }

    private Scores with(double[] figures, RowText written) {
        return new Scores(
                span, schemes, columns, figures, estimates, truths, patterns, weights, serverWork, pastClock, written);
    }

    public int rows() {
        return values.length / columns.count();
    }

    public int row(int trial, int round, int scheme) {
        return ((trial - span.firstTrial()) * span.rounds() + round - span.firstRound()) * schemes + scheme;
    }

    public int trial(int row) {
        return span.firstTrial() + row / schemes / span.rounds();
    }

    public int round(int row) {
        return span.firstRound() + row / schemes % span.rounds();
    }

    public int scheme(int row) {
        return row % schemes;
    }

    /** NaN for a column that they lack. */
    public double get(int row, TrialColumn column) {
        return columns.has(column) ? values[row * columns.count() + columns.place(column)] : Double.NaN;
    }

    public void set(int row, TrialColumn column, double value) {
        values[row * columns.count() + columns.place(column)] = value;
    }

    public Figures figures(int row) {
        return Figures.of(TrialColumn.ALL, column -> get(row, column));
    }

    public double weight(int row) {
        return weights.length == 0 ? 1 : weights[row];
    }

    public @Nullable String pattern(int row) {
        return patterns.length == 0 ? null : patterns[row];
    }

    /** Where the servers' work on some schemes that share their tasks is added up. */
    public double[] serverWork(int[] sharing, int servers) {
        double[] sums = serverWork[sharing[0]].length == 0 ? new double[2 * servers] : serverWork[sharing[0]];
        for (int scheme : sharing) {
            serverWork[scheme] = sums;
        }
        return sums;
    }

    /** Whether a round keeps who straggled. */
    public boolean samples(int trial, int round) {
        return patterns.length > 0 && round == 0 && trial < SAMPLED_TRIALS;
    }

    /** Computes one scheme's row for each slot of a round. */
    @Override
    public Decoded score(ClosedRound round, int scheme, Function<ReplySet[], Decoded> decoder) {
        Decoded decoded = decoder.apply(round.replySets());
        pastClock[scheme] += Long.bitCount(round.pastClock());
        Outcome outcome = new Outcome(round, decoded);
        int slots = round.replySets().length;
        int first = row(round.firstTrial(), round.number(), scheme);
        for (TrialColumn column : TrialColumn.ALL) {
            if (columns.has(column)) {
                fill(first * columns.count() + columns.place(column), slots, column.of(outcome));
            }
        }
        if (estimates.length > 0 || samples(round.firstTrial(), round.number())) {
            keepDetails(round, scheme, decoded.decoding());
        }
        return decoded;
    }

    private void fill(int first, int slots, double[] figures) {
        int step = span.rounds() * schemes * columns.count();
        for (int slot = 0; slot < slots; slot++) {
            values[first + slot * step] = figures.length == 0 ? Double.NaN : figures[slot];
        }
    }

    private void keepDetails(ClosedRound round, int scheme, Decoding decoding) {
        for (int slot = 0; slot < round.replySets().length; slot++) {
            int row = row(round.firstTrial() + slot, round.number(), scheme);
            if (estimates.length > 0) {
                estimates[row] = decoding.estimates().column(slot);
                truths[row] = round.truth().column(slot);
            }
            if (samples(round.firstTrial() + slot, round.number())) {
                patterns[row] = round.roster()
                        .byServer(round.replySets()[slot], round.servers())
                        .pattern();
            }
        }
    }
}
