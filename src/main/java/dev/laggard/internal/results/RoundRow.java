package dev.laggard.internal.results;

import dev.laggard.internal.coding.Score;
import dev.laggard.results.RoundResult;
import java.util.Map;
import java.util.function.Consumer;

/** A row of {@code trials.csv}. */
public record RoundRow(
        int point,
        Map<String, String> swept,
        String scheme,
        int trial,
        int round,
        double mse,
        double agreement,
        int replies,
        int stragglers,
        int longestRun,
        int missing,
        double latencyMs)
        implements RoundResult {
    /** A sink that hands each row to a listener. */
    public static Sink sink(Grid grid, Consumer<? super RoundResult> listener) {
        return new Sink() {
            private int point;
            private Map<String, String> swept = Map.of();

            @Override
            public void begin(GridPoint next) {
                point = next.index();
                swept = grid.swept(next);
            }

            @Override
            public void add(int trial, int round, int scheme, Score score) {
                listener.accept(new RoundRow(
                        point,
                        swept,
                        grid.labels().get(scheme),
                        trial,
                        round,
                        score.mse(),
                        score.agreement(),
                        score.replies(),
                        score.stragglers(),
                        score.longestRun(),
                        score.missing(),
                        score.latencyMillis()));
            }
        };
    }
}
