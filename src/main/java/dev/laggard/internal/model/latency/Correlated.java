package dev.laggard.internal.model.latency;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import dev.laggard.settings.Settings;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;

/** Models in which servers fail together, or stay slow. */
public final class Correlated {
    public static final List<BuiltIn<LatencyModel>> ALL = List.of(
            new BuiltIn<>(
                    "racks",
                    "size, p, base = 1ms",
                    "Each rack of neighbouring servers is down with probability p",
                    settings -> {
                        int size = Require.integer(settings, "size", 1);
                        double p = Require.probability(settings, "p");
                        return new Composite(
                                List.of(Distributions.timeOrModel(settings, "base")), trial -> (round, base) -> {
                                    RandomGenerator shared = trial.random(round);
                                    BitSet down = new BitSet();
                                    for (int rack = trial.firstServer() / size;
                                            rack <= (trial.endServer() - 1) / size;
                                            rack++) {
                                        down.set(rack, shared.nextDouble() < p);
                                    }
                                    return (server, random) -> down.get(server / size)
                                            ? LatencyModel.NEVER
                                            : base[0].nanos(server, random);
                                });
                    }),
            new BuiltIn<>(
                    "bursts",
                    "p, mean-length, base = 1ms",
                    "Runs of neighbouring servers are down: a share p in all",
                    settings -> {
                        Chain chain = Chain.read(settings, "mean-length");
                        return new Composite(
                                List.of(Distributions.timeOrModel(settings, "base")), trial -> (round, base) -> {
                                    RandomGenerator shared = trial.random(round);
                                    BitSet down = new BitSet();
                                    down.set(trial.firstServer(), chain.first(shared));
                                    for (int server = trial.firstServer() + 1; server < trial.endServer(); server++) {
                                        down.set(server, chain.next(down.get(server - 1), shared));
                                    }
                                    return (server, random) ->
                                            down.get(server) ? LatencyModel.NEVER : base[0].nanos(server, random);
                                });
                    }),
            new BuiltIn<>(
                    "spells",
                    "p, mean-rounds, slow, base = 1ms",
                    "Each server is slow for spells of rounds: a share p in all",
                    settings -> {
                        Chain chain = Chain.read(settings, "mean-rounds");
                        List<LatencyModel> parts = List.of(
                                Distributions.timeOrModel(settings, "base"),
                                settings.part("slow", LatencyProvider.class));
                        return new Composite(parts, trial -> {
                            BitSet state = new BitSet();
                            return (round, draws) -> {
                                RandomGenerator shared = trial.random(round);
                                for (int server = trial.firstServer(); server < trial.endServer(); server++) {
                                    state.set(
                                            server,
                                            round == 0 ? chain.first(shared) : chain.next(state.get(server), shared));
                                }
                                BitSet slow = state.get(0, trial.endServer());
                                return (server, random) -> draws[slow.get(server) ? 1 : 0].nanos(server, random);
                            };
                        });
                    }));

    private Correlated() {}

    /** A stationary two-state Markov chain that is bad a share p of the time, and leaves that state at 1 / mean. */
    private record Chain(double p, double enter, double stay) {
        static Chain read(Settings settings, String meanName) {
            double p = Require.probability(settings, "p");
            double mean = Require.atLeast(settings, meanName, 1);
            if (p == 1) {
                return new Chain(1, 1, 1);
            }
            double enter = p / (1 - p) / mean;
            if (enter > 1 + 1e-12) {
                throw settings.invalid(
                        meanName,
                        "must be at least p / (1 - p) = " + Numbers.rounded(p / (1 - p), 6)
                                + ", or the bad stretches cannot make up a share p. Raise it, or lower p");
            }
            return new Chain(p, enter, 1 - 1 / mean);
        }

        boolean first(RandomGenerator random) {
            return random.nextDouble() < p;
        }

        boolean next(boolean bad, RandomGenerator random) {
            return random.nextDouble() < (bad ? stay : enter);
        }
    }
}
