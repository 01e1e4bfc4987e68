package dev.laggard.internal.engine.rows;

import org.jspecify.annotations.Nullable;

/**
 * A span's rows, by trial, round and scheme.
 *
 * @param values each row's columns, end to end
 * @param vectors each row's outputs, if they were asked for
 * @param whoStraggled for the rows that the report samples, a letter for each server. It is null if the span has no such row
 * @param weights each row's weight, if the trials were planted
 */
public record Scores(
        Span span,
        int schemes,
        TrialColumns columns,
        double[] values,
        @Nullable Vectors vectors,
        @Nullable String @Nullable [] whoStraggled,
        double @Nullable [] weights) {

    /** For each row, its outputs end to end: as they were decoded, and as they should be. */
    public record Vectors(double[][] estimates, double[][] truths) {}

    /** How many of a sampled point's first trials keep who straggled in their first round. */
    public static final int SAMPLED_TRIALS = 40;

    /** The most bytes of a row with no estimates. */
    public static final int ROW_BYTES = Double.BYTES * TrialColumn.ALL.size();

    public static Scores blank(Span span, int schemes, TrialColumns columns, boolean withEstimates, boolean sampled) {
        int rows = Math.toIntExact((long) span.trials() * span.rounds() * schemes);
        return new Scores(
                span,
                schemes,
                columns,
                new double[Math.multiplyExact(rows, columns.count())],
                withEstimates ? new Vectors(new double[rows][], new double[rows][]) : null,
                sampled && span.firstTrial() < SAMPLED_TRIALS && span.firstRound() == 0 ? new String[rows] : null,
                span.isPlanted() ? new double[rows] : null);
    }

    public int rows() {
        return span.trials() * span.rounds() * schemes;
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

    public double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    public @Nullable String whoStraggled(int row) {
        return whoStraggled == null ? null : whoStraggled[row];
    }

    /** Whether a round keeps who straggled. */
    public boolean samples(int trial, int round) {
        return whoStraggled != null && round == 0 && trial < SAMPLED_TRIALS;
    }
}
