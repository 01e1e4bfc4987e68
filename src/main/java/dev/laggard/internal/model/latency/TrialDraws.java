package dev.laggard.internal.model.latency;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.latency.LatencyModel;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One trial's keyed service times, round by round. */
public final class TrialDraws {
    /** One round's service times. */
    public record InRound(LatencyModel.Draws draws, long key) {
        public double nanos(int server, KeyedRandom scratch) {
            return draws.nanos(server, scratch.at(Keys.child(key, server)));
        }

        /** A server's nth draw in the round, from 0. */
        public double nanos(int server, int nth, KeyedRandom scratch) {
            return nth == 0
                    ? nanos(server, scratch)
                    : draws.nanos(server, scratch.at(Keys.child(Keys.child(key, server), nth)));
        }
    }

    private record KeyedTrial(long key, int firstServer, int endServer) implements LatencyModel.Trial {
        @Override
        public RandomGenerator random(long stream) {
            return new KeyedRandom(Keys.child(Keys.child(key, 0), stream));
        }

        @Override
        public LatencyModel.Trial part(int index, int firstServer, int endServer) {
            return new KeyedTrial(Keys.child(Keys.child(key, 1), index), firstServer, endServer);
        }
    }

    private final LatencyModel.Rounds rounds;
    private final long seed;
    private final int trial;
    private int round = -1;
    private @Nullable InRound current;

    public TrialDraws(LatencyModel model, long seed, int trial, int servers) {
        this.rounds = model.start(new KeyedTrial(Keys.shared(seed, trial), 0, servers));
        this.seed = seed;
        this.trial = trial;
    }

    /** Those of some neighbouring trials. */
    public static TrialDraws[] of(LatencyModel model, long seed, int firstTrial, int trials, int servers) {
        TrialDraws[] draws = new TrialDraws[trials];
        Arrays.setAll(draws, slot -> new TrialDraws(model, seed, firstTrial + slot, servers));
        return draws;
    }

    /** The draws of a round, which is no earlier than the last one asked for. */
    public InRound round(int wanted) {
        while (round < wanted) {
            round++;
            current = new InRound(rounds.round(round), Keys.servers(seed, trial, round));
        }
        return requireNonNull(current);
    }
}
