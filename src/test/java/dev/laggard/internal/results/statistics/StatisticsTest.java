package dev.laggard.internal.results.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.engine.rows.TrialColumns;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.internal.scenario.plan.Precision;
import dev.laggard.results.Summary;
import dev.laggard.support.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatisticsTest {
    @TempDir
    Path folder;

    private static RunFigures figures(int rounds, int[] servers, IntFunction<double[]> errors) throws IOException {
        Point.Goals goals = new Point.Goals(2, 0.95, 0, 1e-25);
        List<GridPoint> points = IntStream.range(0, servers.length)
                .mapToObj(i -> new GridPoint(
                        i,
                        List.of("" + servers[i]),
                        List.of(new GridPoint.Listed("bacc", servers[i], servers[i], GridPoint.Listed.NEVER_EXACT)),
                        new GridPoint.Sizes(servers[i], 2, 2, 1),
                        new GridPoint.Timing(rounds, 0, false, 5),
                        goals,
                        TrialColumns.USUAL,
                        Optional.empty(),
                        true))
                .toList();
        RunFigures figures = new RunFigures(new Grid(
                List.of("servers"),
                List.of(),
                List.of("bacc"),
                errors.apply(0).length / rounds,
                Plan.ALL_TRIALS,
                Precision.OFF,
                points));
        for (GridPoint point : points) {
            double[] mse = errors.apply(point.index());
            Scores scores = Scores.blank(point.span(0, mse.length / rounds), 1, TrialColumns.USUAL, false, false);
            for (int i = 0; i < mse.length; i++) {
                scores.set(i, TrialColumn.MSE, mse[i]);
                scores.set(i, TrialColumn.REPLIES, 10 - i % 10);
                for (TrialColumn column :
                        List.of(TrialColumn.STRAGGLERS, TrialColumn.LONGEST_RUN, TrialColumn.LATENCY_MS)) {
                    scores.set(i, column, i % 10);
                }
            }
            PointTally tally = new PointTally(figures.grid(), point, scheme -> Optional.empty());
            tally.add(SpanResult.of(scores));
            figures.add(point, tally);
        }
        return figures;
    }

    /** Three trials of two rounds, with means 1.5, 3.5 and 7: the interval is the oracle's. */
    @Test
    void summaryMatchesACaseWorkedOnPaper() throws IOException {
        Summary row = figures(2, new int[] {10}, point -> new double[] {1, 2, 3, 4, 5, 9})
                .summaries()
                .get(0);
        assertThat(new double[] {
                    row.mseMean(), row.mseCiLow(), row.mseCiHigh(), row.mseP50(), row.mseP95(), row.mseP99()
                })
                .containsExactly(new double[] {4, 0, 14.831011727, 3.5, 8, 8.8}, within(1e-6));
        assertThat(new double[] {
                    row.stragglerRate(),
                    row.longestRunMean(),
                    row.longestRunVar(),
                    row.latencyMsMean(),
                    row.latencyMsP99(),
                    row.success(),
                    row.successLow()
                })
                .containsExactly(new double[] {0.25, 2.5, 3.5, 2.5, 4.95, 1 / 3.0, 0.0614919}, within(1e-6));
        assertThat(row.longestRunMeanTheory()).isCloseTo((Math.log(7.5) + 0.5772157) / Math.log(4) - 0.5, within(1e-6));
    }

    /** In base 2 the points are (0, 0), (1, -2) and (2, -5): slope -2.5, standard error sqrt(1/12), and t(1) is 12.706205. */
    @Test
    void slopeMatchesACaseWorkedOnPaperAndLeavesOutTheFloor() throws IOException {
        double[] errors = {1, 0.25, 1 / 32.0, 1e-26};
        Slope slope = figures(1, new int[] {10, 20, 40, 80}, point -> new double[] {errors[point]})
                .slopes()
                .get(0);
        assertThat(new double[] {slope.slope(), slope.slopeHigh(), slope.serversMax()})
                .containsExactly(new double[] {-2.5, -2.5 + 12.706205 / Math.sqrt(12), 40}, within(1e-6));
    }

    /** Each mean is that of 400 values which are 10% above and below it in turn, so it is known to 1%. */
    private static Slope slopeOfSettled(double... means) throws IOException {
        return figures(
                        1,
                        new int[] {10, 20, 40},
                        point -> IntStream.range(0, 400)
                                .mapToDouble(i -> means[point] * (i % 2 == 0 ? 0.9 : 1.1))
                                .toArray())
                .slopes()
                .get(0);
    }

    /** At 95% together each interval reaches 1.2% to a side, so a line misses the middle one past 2.4%. */
    @Test
    void aCurveBendsOnceNoLinePassesThroughItsWidenedIntervals() throws IOException {
        assertThat(slopeOfSettled(1, 0.25 * 1.023, 0.0625))
                .returns(true, Slope::settled)
                .returns(false, Slope::bends);
        assertThat(slopeOfSettled(1, 0.25 * 1.026, 0.0625).bends()).isTrue();
        assertThat(slopeOfSettled(1, 0.25 / 1.026, 0.0625).bends()).isTrue();
        Slope steepening = slopeOfSettled(1, 0.5, 0.0625);
        assertThat(steepening.lastSlope()).isCloseTo(-3, within(1e-9));
        assertThat(steepening.lastSlopeHigh())
                .isCloseTo(-3 + Math.sqrt(2) * 1.965927 * 0.1 / Math.sqrt(399) / Math.log(2), within(1e-6));
    }

    @Property(seed = "1", tries = 20)
    void theSketchIsWithinATwentiethOfAPercentAcrossItsBatches(@ForAll long seed) {
        double[] values = new Random(seed)
                .doubles(40_000)
                .map(unit -> unit < 0.1 ? 0 : Math.pow(10, 30 * unit - 20))
                .toArray();
        Quantiles exact = new Quantiles(values.length);
        Quantiles sketch = new Quantiles(2_000_000);
        Arrays.stream(values).forEach(exact::add);
        Arrays.stream(values).forEach(sketch::add);
        for (double p : new double[] {0.05, 0.5, 0.95, 0.99}) {
            assertThat(sketch.at(p)).isCloseTo(exact.at(p), withinPercentage(0.05));
        }
    }

    @Test
    void anEstimateThatIsNotFiniteGivesInfinityAndOneWarning() {
        Cli cli = new Cli(folder);
        Path out = cli.newFolder();
        Cli.Outcome outcome =
                cli.attempt(Cli.BASIC + "function { type = expression, formula = \"sqrt(x - 20)\" }", out);
        assertThat(outcome.err().lines()).singleElement().asString().contains("not finite in 20 rows");
        assertThat(Cli.rows(out, "summary.csv").get(0))
                .containsAllEntriesOf(Map.of("mse_mean", "Infinity", "mse_p99", "Infinity", "mse_ci_high", ""));
    }

    @Test
    void undefinedCellsAreEmptyAndUncodedsLawIsOverItsOwnServers() {
        Path results = new Cli(folder).run("""
                servers = 6, batch = 2, trials = 1, deadline = 5ms, latency { type = fixed-set, stragglers = [1] }
                schemes = [uncoded, { type = hedged, after = 2ms }]
                """);
        assertThat(Cli.column(results, "run-lengths.csv", "observed")).containsExactly("0.0", "1.0", "0.0", "1.0");
        assertThat(Cli.column(results, "run-lengths.csv", "independent")).containsExactly("0.25", "0.5", "", "");
        assertThat(Cli.rows(results, "summary.csv").get(1))
                .containsAllEntriesOf(Map.of(
                        "mse_ci_low", "", "agreement_mean", "", "longest_run_var", "", "longest_run_mean_theory", ""))
                .doesNotContainKey("success");
        assertThat(results.resolve("rates.csv")).doesNotExist();
    }

    @Test
    void aMissingOutputAgreesWithNothing() {
        Path results = new Cli(folder).run("""
                servers = 2, trials = 1, deadline = 5ms, latency { type = fixed-set, stragglers = [0] }, schemes = [uncoded]
                function { type = expression, formula = x }, inputs { type = list, values = [[4, 3], [1, 2]] }
                """);
        assertThat(Cli.rows(results, "trials.csv").get(0))
                .containsAllEntriesOf(Map.of("agreement", "0.5", "mse", "12.5", "missing", "1"));
    }
}
