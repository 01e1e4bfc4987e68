package dev.laggard.internal.engine.blocks;

import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.base.random.Shaped;
import dev.laggard.internal.model.latency.TrialDraws;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.latency.LatencyModel;
import java.util.Optional;

/** The service times of some neighbouring trials, round by round. */
public final class BlockDraws {
    private final TrialDraws[] units;
    private final Optional<TrialDraws[]> setups;
    private final boolean perTask;

    public BlockDraws(Point point, int firstTrial, int trials) {
        units = TrialDraws.of(point.latency(), point.seed(), firstTrial, trials, point.servers());
        setups = point.service()
                .setup()
                .map(model -> TrialDraws.of(model, Keys.setupSeed(point.seed()), firstTrial, trials, point.servers()));
        perTask = point.service().perTask();
    }

    /** The times of a round, which is no earlier than the last one asked for. */
    public ServiceTimes round(int round) {
        return new ServiceTimes(
                in(units, round), setups.map(trials -> in(trials, round)).orElse(null), perTask);
    }

    private static ServiceTimes.SlotDraws in(TrialDraws[] trials, int round) {
        LatencyModel.Draws[] draws = new LatencyModel.Draws[trials.length];
        long[] keys = new long[trials.length];
        boolean alike = trials.length > 1;
        for (int slot = 0; slot < trials.length; slot++) {
            TrialDraws.InRound own = trials[slot].round(round);
            draws[slot] = own.draws();
            keys[slot] = own.key();
            alike &= draws[slot] instanceof Shaped && draws[slot].equals(draws[0]);
        }
        return new ServiceTimes.SlotDraws(draws, keys, alike);
    }
}
