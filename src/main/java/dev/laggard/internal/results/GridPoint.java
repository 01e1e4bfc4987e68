package dev.laggard.internal.results;

import dev.laggard.internal.scenario.Point;
import dev.laggard.internal.theory.LongestRun;
import java.util.List;
import java.util.Optional;

/**
 * What the results keep of one sweep point.
 *
 * @param cells its swept values
 * @param types each scheme's type
 */
public record GridPoint(
        int index,
        List<String> cells,
        List<String> types,
        int servers,
        int batch,
        int outputLength,
        int rounds,
        double deadlineMs,
        Point.Goals goals,
        boolean sampled) {
    public static GridPoint of(Point point) {
        return new GridPoint(
                point.index(),
                List.of(),
                point.schemes().stream().map(Point.Entrant::type).toList(),
                point.servers(),
                point.batch(),
                point.workload().outputLength(),
                point.timing().rounds(),
                point.timing().deadline() / 1e6,
                point.goals(),
                point.sampled());
    }

    public GridPoint withCells(List<String> swept) {
        return new GridPoint(index, swept, types, servers, batch, outputLength, rounds, deadlineMs, goals, sampled);
    }

    public int rowsPerTrial() {
        return rounds * types.size();
    }

    /** The longest run's law if a scheme's stragglers were independent. Hedging has none, as its tasks vary. */
    public Optional<LongestRun> law(int scheme, double stragglerRate) {
        String type = types.get(scheme);
        return type.equals("hedged")
                ? Optional.empty()
                : Optional.of(new LongestRun(type.equals("uncoded") ? batch : servers, stragglerRate));
    }
}
