package dev.laggard.internal.model.latency;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.base.random.Sampling;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import dev.laggard.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Models that nest any others. */
public final class Combinations {
    public static final List<BuiltIn<LatencyModel>> ALL = List.of(
            new BuiltIn<>(
                    "mixture",
                    "parts = [{ weight, model }]",
                    "One part at each draw, in proportion to its weight",
                    settings -> {
                        List<Settings> parts = settings.objects("parts");
                        return mixture(models(parts), amounts(settings, parts, "weight"));
                    }),
            new BuiltIn<>(
                    "sum", "parts = [model]", "Independent parts added, such as network and compute", settings -> {
                        List<LatencyModel> parts = settings.parts("parts", LatencyProvider.class);
                        if (parts.isEmpty()) {
                            throw settings.invalid("parts", "needs at least one model");
                        }
                        return drawByDraw(parts, draws -> (server, random) -> {
                            double total = 0;
                            for (LatencyModel.Draws part : draws) {
                                total += part.nanos(server, random);
                            }
                            return total;
                        });
                    }),
            new BuiltIn<>(
                    "groups",
                    "parts = [{ share, model }]",
                    "A stretch of neighbouring servers for each part",
                    settings -> {
                        List<Settings> parts = settings.objects("parts");
                        double[] shares = amounts(settings, parts, "share");
                        double[] totals = Sampling.runningTotals(shares);
                        double total = totals[totals.length - 1];
                        if (Math.abs(total - 1) > 1e-6
                                && !Arrays.stream(shares).allMatch(share -> share == Math.rint(share))) {
                            throw settings.invalid(
                                    "parts",
                                    "has shares that add up to " + Numbers.rounded(total, 7)
                                            + ". Make them add up to 1, or use whole numbers in proportion");
                        }
                        return new Grouped(
                                models(parts),
                                Arrays.stream(totals).map(sum -> sum / total).toArray());
                    }));

    private Combinations() {}

    private static LatencyModel mixture(List<LatencyModel> parts, double[] weights) {
        double[] totals = Sampling.runningTotals(weights);
        LatencyModel mixture = drawByDraw(
                parts, draws -> (server, random) -> draws[Sampling.weighted(totals, random)].nanos(server, random));
        List<DoubleUnaryOperator> tails = parts.stream()
                .flatMap(part -> Independent.find(part).flatMap(Independent::tail).stream())
                .toList();
        return mixture instanceof Independent alike && tails.size() == parts.size()
                ? alike.withTail(time -> IntStream.range(0, weights.length)
                                .mapToDouble(i -> weights[i] * tails.get(i).applyAsDouble(time))
                                .sum()
                        / totals[totals.length - 1])
                : mixture;
    }

    /** A model that joins its parts at each draw, and so is independent if they all are. */
    private static LatencyModel drawByDraw(
            List<LatencyModel> parts, Function<LatencyModel.Draws[], LatencyModel.Draws> join) {
        LatencyModel.Draws[] alike = parts.stream()
                .flatMap(part -> Independent.find(part).stream())
                .map(Independent::draws)
                .toArray(LatencyModel.Draws[]::new);
        return alike.length == parts.size()
                ? new Independent(join.apply(alike), Optional.empty())
                : new Composite(parts, trial -> (round, draws) -> join.apply(draws));
    }

    private record Grouped(List<LatencyModel> parts, double[] cumulativeShares) implements LatencyModel {
        @Override
        public Rounds start(Trial trial) {
            int[] cuts = cuts(trial.firstServer(), trial.endServer());
            int[] used = IntStream.range(0, parts.size())
                    .filter(i -> cuts[i] < cuts[i + 1])
                    .toArray();
            int[] starts = Arrays.stream(used).map(i -> cuts[i]).toArray();
            List<Rounds> groups = Arrays.stream(used)
                    .mapToObj(i -> parts.get(i).start(trial.part(i, cuts[i], cuts[i + 1])))
                    .toList();
            return Composite.join(groups, (round, draws) -> (server, random) -> {
                int found = Arrays.binarySearch(starts, server);
                return draws[found >= 0 ? found : -found - 2].nanos(server, random);
            });
        }

        @Override
        public void check(int firstServer, int endServer) {
            int[] cuts = cuts(firstServer, endServer);
            IntStream.range(0, parts.size())
                    .filter(i -> cuts[i] < cuts[i + 1])
                    .forEach(i -> parts.get(i).check(cuts[i], cuts[i + 1]));
        }

        /** The nudge undoes binary rounding: shares of 0.7 and 0.1 must cut ten servers at 8, not 7. */
        private int[] cuts(int first, int end) {
            int[] cuts = new int[parts.size() + 1];
            Arrays.setAll(
                    cuts, i -> i == 0 ? first : first + (int) ((end - first) * cumulativeShares[i - 1] * (1 + 1e-14)));
            return cuts;
        }
    }

    private static double[] amounts(Settings settings, List<Settings> parts, String name) {
        double[] amounts =
                parts.stream().mapToDouble(part -> Require.weight(part, name)).toArray();
        double total = Arrays.stream(amounts).sum();
        if (!(total > 0 && Double.isFinite(total))) {
            throw settings.invalid("parts", "needs a part whose " + name + " is above 0, and a finite total");
        }
        return amounts;
    }

    private static List<LatencyModel> models(List<Settings> parts) {
        return parts.stream()
                .map(part -> part.part("model", LatencyProvider.class))
                .toList();
    }
}
