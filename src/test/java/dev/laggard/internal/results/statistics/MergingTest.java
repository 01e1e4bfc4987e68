package dev.laggard.internal.results.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.Mode;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.threads.LanePool;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.support.Dice;
import dev.laggard.support.Fixtures;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

/** Tallies that merge, against exact arithmetic and against themselves under any split. */
class MergingTest {

    private static final List<String> SCENARIOS = List.of(
            "servers = 12, batch = 4, trials = 60, deadline = 9ms, target-mse = 5, schemes = [bacc, lagrange-1, replication]",
            "servers = 6, batch = 3, trials = 9, rounds = 14, warm-up = 3, interval = 7ms, wait-for = 4, draws = per-task, schemes = [letcc, { type = uncoded, policy = queue }]",
            "servers = 4, batch = 4, trials = 9, rounds = 14, wait-for = 3, inputs { type = regression, dimension = 2 }, train { model = linear, step = 0.1, every = 2, target-loss = 0.3, test = 20 }");

    @Property(tries = 200, seed = "1")
    void aSumIsTheExactOneRoundedOnce(@ForAll @Size(min = 1, max = 30) List<Long> bits) {
        double[] values = bits.stream()
                .mapToDouble(each -> Double.longBitsToDouble(Keys.child(each, 1) & ~(each % 2 << 61) & ~(1L << 62)))
                .toArray();
        Sum sum = new Sum();
        Arrays.stream(values).forEach(sum::add);
        assertThat(sum.over(1))
                .isEqualTo(Arrays.stream(values)
                        .mapToObj(BigDecimal::new)
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .doubleValue());
    }

    @Test
    void valuesThatDifferOnlyInTheirLastBitKeepTheirMoments() {
        Moments moments = new Moments();
        DoubleStream.of(0.1, 0.1, 0.1, Math.nextUp(0.1)).forEach(moments::add);
        assertThat(moments.result().sd()).isCloseTo(Math.ulp(0.1) / 2, withinPercentage(1e-12));
        assertThat(moments.result().skew()).isCloseTo(2 / Math.sqrt(3), withinPercentage(1e-12));
    }

    @Property(tries = 24, seed = "1")
    void anySplitOfTheTrialsAndTheirRoundsGivesTheSameFigures(@ForAll @IntRange(max = 2) int which, @ForAll long seed) {
        String text = "latency { type = exponential, mean = 6ms }\n"
                + SCENARIOS.get(which).replace("lagrange-1", "{ type = lagrange, degree = 1 }");
        AppConfig app = AppConfig.load(List.of());
        try (Study study = Study.prepare(
                        Draft.of(Hocon.text(text, "test")),
                        Fixtures.CATALOG,
                        DataFiles.onDisk(),
                        app,
                        Mode.IN_MEMORY,
                        warning -> {});
                LanePool pool = new LanePool(app, 1, false);
                SpanRunner runner = pool.open(study)) {
            Grid grid = study.grid();
            GridPoint point = grid.points().get(0);
            Span all = point.span(0, grid.trials()).wanting(new Span.Wanted(grid.trials(), 0, false, false));
            PointTally whole = new PointTally(grid, point, scheme -> Optional.empty());
            whole.merge(runner.submit(all).join().requireTally());
            PointTally merged = new PointTally(grid, point, scheme -> Optional.empty());
            Dice dice = new Dice(seed);
            while (merged.trials() < grid.trials()) {
                Span some = point.span(merged.trials(), dice.between(1, Math.min(7, grid.trials() - merged.trials())))
                        .wanting(all.wanted());
                some.cut(dice.between(1, 7), dice.between(1, 2 * point.rounds()))
                        .forEach(span -> merged.merge(runner.submit(span).join().requireTally()));
            }
            assertThat(figures(merged, grid)).isEqualTo(figures(whole, grid));
        }
    }

    private static List<Object> figures(PointTally tally, Grid grid) {
        List<Object> figures = new ArrayList<>();
        IntStream.range(0, grid.labels().size()).forEach(scheme -> figures.add(tally.summary(scheme)));
        tally.drawn()
                .forEach(drawn -> figures.add(List.of(
                        drawn.losses(),
                        drawn.detail().dots(),
                        drawn.detail().whoStraggled(),
                        drawn.detail().byRound().stream().map(Detail.Group::mse).toList(),
                        Arrays.toString(drawn.longestRuns().shares()))));
        tally.duels()
                .forEach(duel ->
                        figures.add(List.of(duel.winShare(duel.first()), duel.meansDiffer(), duel.winsDiffer())));
        return figures;
    }
}
