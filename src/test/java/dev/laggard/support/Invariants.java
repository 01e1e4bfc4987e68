package dev.laggard.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.Results;
import dev.laggard.results.RoundResult;
import dev.laggard.results.Summary;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What holds of the figures of any run, whatever its scenario. */
public final class Invariants {
    private Invariants() {}

    public static void check(Path folder, Results results, List<RoundResult> rounds) {
        List<Map<String, String>> points = Cli.rows(folder, "points.csv");
        assertThat(results.summaries()).hasSameSizeAs(points);
        for (int i = 0; i < points.size(); i++) {
            Summary summary = results.summaries().get(i);
            Map<String, String> point = points.get(i);
            ToDoubleFunction<String> size =
                    name -> point.get(name).isEmpty() ? Double.NaN : Double.parseDouble(point.get(name));
            List<RoundResult> own = rounds.stream()
                    .filter(round ->
                            round.point() == summary.point() && round.scheme().equals(summary.scheme()))
                    .toList();
            assertThat(own).hasSize(summary.trials() * (int) size.applyAsDouble("rounds_per_trial"));
            own.forEach(round -> checkRound(round, size));
            checkSummary(
                    summary,
                    own.stream()
                            .filter(round -> round.round() >= size.applyAsDouble("warm_up"))
                            .toList(),
                    size);
        }
    }

    private static void checkRound(RoundResult round, ToDoubleFunction<String> size) {
        assertThat(round.mse()).as("mse of %s", round).isNotNaN().isNotNegative();
        assertThat(round.latencyMs())
                .as("latency_ms of %s", round)
                .isFinite()
                .isBetween(0.0, size.applyAsDouble("deadline_ms"));
        assertThat(round.startMs()).as("start_ms of %s", round).isFinite().isNotNegative();
        assertThat(round.busyMs()).as("busy_ms of %s", round).isFinite().isNotNegative();
        assertThat(round.replies() + round.stragglers())
                .as("tasks of %s", round)
                .isBetween(1, (int) size.applyAsDouble("most_tasks"));
        assertThat(round.longestRun()).as("longest_run of %s", round).isBetween(0, round.stragglers());
        assertThat(round.outputRun() > round.longestRun())
                .as("output_run of %s", round)
                .isFalse();
        assertThat(round.wrong() > round.replies()).as("wrong of %s", round).isFalse();
        assertThat(round.attempts() < round.replies())
                .as("attempts of %s", round)
                .isFalse();
        int batch = (int) size.applyAsDouble("k");
        assertThat(round.missing()).as("missing of %s", round).isBetween(round.replies() == 0 ? batch : 0, batch);
        Stream.of(round.agreement(), round.accuracy()).forEach(Invariants::checkShare);
    }

    private static void checkSummary(Summary summary, List<RoundResult> counted, ToDoubleFunction<String> size) {
        if (summary.mseTrials() == summary.trials()) {
            checkMean(summary.mseMean(), counted, RoundResult::mse);
        }
        checkMean(summary.latencyMsMean(), counted, RoundResult::latencyMs);
        checkMean(summary.busyMsMean(), counted, RoundResult::busyMs);
        double target = size.applyAsDouble("target_mse");
        if (!Double.isNaN(target)) {
            checkMean(summary.success(), counted, round -> round.mse() <= target ? 1 : 0);
        }
        for (List<String> ascending : List.of(
                List.of("mse_p50", "mse_p95", "mse_p99"),
                List.of("latency_ms_p50", "latency_ms_p99", "latency_ms_p999"))) {
            assertThat(ascending.stream().map(summary::figure))
                    .as("%s", ascending)
                    .doesNotContain(Double.NaN)
                    .isSorted();
        }
        for (String stem : List.of("mse", "latency_ms", "final_loss", "time_to_target_ms")) {
            double mean = summary.figure(stem + "_mean");
            double slack = 1e-12 * Math.abs(mean);
            assertThat(summary.figure(stem + "_ci_low") > mean + slack
                            || summary.figure(stem + "_ci_high") < mean - slack)
                    .as("the interval of %s leaves out its mean in %s", stem, summary)
                    .isFalse();
        }
        assertThat(summary.stragglerRate()).isBetween(0.0, 1.0);
        assertThat(summary.successLow() > summary.success())
                .as("success_low of %s", summary)
                .isFalse();
        assertThat(Double.isInfinite(summary.utilisation()))
                .as("utilisation of %s", summary)
                .isEqualTo(summary.figure("interval_ms_mean") == 0 && summary.busyMsMean() > 0);
        Stream.of("agreement_mean", "accuracy_mean", "success", "success_low", "reached", "final_accuracy_mean")
                .map(summary::figure)
                .forEach(Invariants::checkShare);
    }

    private static void checkMean(double mean, List<RoundResult> rounds, ToDoubleFunction<RoundResult> figure) {
        double expected = rounds.stream()
                .mapToDouble(round -> figure.applyAsDouble(round) / rounds.size())
                .sum();
        assertThat(mean).isCloseTo(expected, within(Double.isFinite(expected) ? 1e-10 * expected + 1e-300 : 0));
    }

    /** An empty cell will do. */
    private static void checkShare(double share) {
        assertThat(share < 0 || share > 1).as("a share of %s", share).isFalse();
    }
}
