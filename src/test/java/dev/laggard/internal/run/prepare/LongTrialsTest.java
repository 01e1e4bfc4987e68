package dev.laggard.internal.run.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.engine.rows.Figures;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanReport;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.run.threads.LanePool;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Slow;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trials that are run and written a part at a time. */
@Slow
class LongTrialsTest {
    /** With estimates of this length, a submitter makes a part about 250 rounds. */
    private static final String SCENARIO = """
            trials = 3, rounds = 700, servers = 5, batch = 2, inputs.dimension = 256, deadline = 60ms, wait-for = enough
            latency { type = spells, p = 0.3, mean-rounds = 9, slow { type = exponential, mean = 25ms } }, interval { type = exponential, mean = 10ms }
            schemes = [replication, { type = hedged, after = 4ms }], sweep.late-tasks = [finish, cancel]
            """;

    private static Study study(boolean estimates) {
        return Study.prepare(
                Draft.of(Hocon.text(SCENARIO, "test")),
                Fixtures.CATALOG,
                DataFiles.onDisk(),
                AppConfig.load(List.of()).withThreads(3),
                estimates ? new Mode(Mode.Part.SUBMITTER, Mode.Output.ROWS_AND_ESTIMATES, false) : Mode.IN_MEMORY,
                warning -> {});
    }

    private static List<Figures> rows(Study study, LanePool pool, List<Span> spans) {
        List<Figures> rows = new ArrayList<>();
        try (SpanRunner runner = pool.open(study)) {
            for (CompletableFuture<SpanReport> part :
                    spans.stream().map(runner::submit).toList()) {
                IntStream.range(0, part.join().requireRows().rows())
                        .forEach(row -> rows.add(Figures.of(
                                TrialColumn.ALL,
                                column -> part.join().requireRows().get(row, column))));
            }
        }
        return rows;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void partsOnSeveralLanesGiveTheWholeTrialsRowsEvenIfTheFirstRanElsewhere(int point) {
        try (Study whole = study(false);
                Study cut = study(true);
                LanePool pool = new LanePool(AppConfig.load(List.of()), 3, false)) {
            Span all = whole.grid().points().get(point).span(0, 3);
            List<Span> parts = new ArrayList<>();
            cut.sizes().cut(cut.points().get(point), all, 3).forEach(parts::add);
            List<Figures> expected = rows(whole, pool, List.of(all));
            assertThat(parts).hasSize(9);
            assertThat(rows(cut, pool, parts)).isEqualTo(expected);
            assertThat(rows(cut, pool, parts.subList(2, 9)))
                    .isEqualTo(expected.subList(2 * parts.get(2).firstRound(), expected.size()));
        }
    }
}
