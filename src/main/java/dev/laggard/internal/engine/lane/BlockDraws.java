package dev.laggard.internal.engine.lane;

import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.base.random.Shaped;
import dev.laggard.internal.model.latency.TrialDraws;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.latency.LatencyModel;
import java.util.Arrays;
import java.util.Optional;

/** The service times of some neighbouring trials, round by round. */
public final class BlockDraws {
    private final TrialDraws[] units;
    private final TrialDraws[] setups;
    private final boolean perTask;

    public BlockDraws(Point point, int firstTrial, int trials) {
        units = new TrialDraws[trials];
        Arrays.setAll(units, slot -> new TrialDraws(point.latency(), point.seed(), firstTrial + slot, point.servers()));
        Optional<LatencyModel> setup = point.service().setup();
        setups = new TrialDraws[setup.isPresent() ? trials : 0];
        Arrays.setAll(
                setups,
                slot -> new TrialDraws(
                        setup.orElseThrow(), Keys.setupSeed(point.seed()), firstTrial + slot, point.servers()));
        perTask = point.service().perTask();
    }

    /** The times of a round, which is no earlier than the last one asked for. */
    public ServiceTimes round(int round) {
        return new ServiceTimes(in(units, round), in(setups, round), perTask);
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
