package dev.laggard.internal.results;

import dev.laggard.internal.coding.Score;
import dev.laggard.results.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Takes a run's rows in order, passes them on, and keeps what the summary and the report need. */
public final class Findings {
    /** Schemes past this many are left out of the paired comparison and of the report's details. */
    public static final int MOST_COMPARED = 12;

    /** A sampled point in full. Its lists are by scheme. */
    public record Sample(GridPoint point, List<Figures> figures, List<Detail> details, List<Duel> duels) {}

    private final Grid grid;
    private final List<Sink> sinks;
    private final List<Summary> summaries = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private long nonFinite;

    public Findings(Grid grid, List<Sink> sinks) {
        this.grid = grid;
        this.sinks = sinks;
    }

    /** The heap that adding up a point takes. */
    public static double bytes(long rounds, int schemes) {
        return 2 * schemes * Quantiles.bytes(rounds);
    }

    /** One point while its rows come in. */
    public final class Open {
        private final GridPoint point;
        private final Tally[] tallies = new Tally[grid.labels().size()];
        private final double[] errors = new double[tallies.length];
        private final List<Detail> details = new ArrayList<>();
        private final List<Duel> duels = new ArrayList<>();
        private int trials;

        private Open(GridPoint point) {
            this.point = point;
            Arrays.setAll(tallies, scheme -> new Tally(grid, point, scheme));
            int compared = point.sampled() ? Math.min(tallies.length, MOST_COMPARED) : 0;
            for (int first = 0; first < compared; first++) {
                details.add(new Detail(point, grid.trials()));
                for (int second = first + 1; second < compared; second++) {
                    duels.add(new Duel(point, first, second));
                }
            }
        }

        /** Takes the next whole trials' scores. */
        public void add(Score[] scores) throws IOException {
            for (int row = 0; row < scores.length; trials++) {
                for (int round = 0; round < point.rounds(); round++) {
                    for (int scheme = 0; scheme < tallies.length; scheme++) {
                        add(round, scheme, scores[row++]);
                    }
                    for (Duel duel : duels) {
                        duel.add(errors);
                    }
                }
            }
        }

        private void add(int round, int scheme, Score score) throws IOException {
            tallies[scheme].add(score);
            errors[scheme] = score.mse();
            nonFinite += Double.isInfinite(score.mse()) ? 1 : 0;
            if (scheme < details.size()) {
                details.get(scheme).add(round, score);
            }
            for (Sink sink : sinks) {
                sink.add(trials, round, scheme, score);
            }
        }

        public void end() throws IOException {
            List<Figures> figures = Arrays.stream(tallies).map(Tally::figures).toList();
            figures.forEach(scheme -> summaries.add(scheme.summary()));
            if (point.sampled()) {
                samples.add(new Sample(point, figures, details, duels));
            }
            for (Sink sink : sinks) {
                sink.end(figures);
            }
        }
    }

    public Open begin(GridPoint point) throws IOException {
        for (Sink sink : sinks) {
            sink.begin(point);
        }
        return new Open(point);
    }

    public Grid grid() {
        return grid;
    }

    /** By point, and then by scheme. */
    public List<Summary> summaries() {
        return Collections.unmodifiableList(summaries);
    }

    public List<Sample> samples() {
        return samples;
    }

    public List<Slope> slopes() {
        return Slope.of(grid, summaries);
    }

    /** How many rows have an infinite error. */
    public long nonFinite() {
        return nonFinite;
    }
}
