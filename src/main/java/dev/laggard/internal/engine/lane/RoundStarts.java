package dev.laggard.internal.engine.lane;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.model.latency.TrialDraws;
import dev.laggard.internal.scenario.plan.Interval;
import dev.laggard.latency.LatencyModel;
import org.jspecify.annotations.Nullable;

/** When each trial of a block starts its rounds. Gaps are keyed draws, so all schemes meet the same arrivals. */
public final class RoundStarts {
    private final Interval interval;
    private final TrialDraws @Nullable [] gaps;
    private final KeyedRandom random = new KeyedRandom(0);
    private long[] starts;
    private int round;

    public RoundStarts(TrialBlock block) {
        interval = block.point().timing().interval();
        starts = new long[block.slots()];
        gaps = interval instanceof Interval.Drawn drawn
                ? TrialDraws.of(drawn.model(), Keys.gapSeed(block.point().seed()), block.trial(0), block.slots(), 1)
                : null;
    }

    /** Whether a round's start is known only once the round before it has closed. */
    public boolean followCloses() {
        return interval instanceof Interval.AtClose;
    }

    /** The next round's start in each slot, from the trial's start, given how long the last round to close took. */
    public long[] next(long[] latencies) {
        long[] earlier = starts;
        starts = new long[earlier.length];
        for (int slot = 0; slot < starts.length && round > 0; slot++) {
            starts[slot] = Clock.plus(
                    earlier[slot],
                    interval instanceof Interval.Fixed fixed
                            ? fixed.nanos()
                            : followCloses() ? latencies[slot] : gap(slot));
            if (starts[slot] > Interval.LONGEST_TRIAL) {
                throw new Failure(
                        "Round " + Numbers.grouped(round)
                                + " of a trial would start past the limit of 146 years. Shorten the interval, or lower rounds.");
            }
        }
        round++;
        return starts;
    }

    private long gap(int slot) {
        double nanos = requireNonNull(gaps)[slot].round(round - 1).nanos(0, random);
        if (nanos == LatencyModel.NEVER) {
            throw new Failure("The model for \"interval\" gave never as the gap before round " + Numbers.grouped(round)
                    + ". A gap must be finite.");
        }
        return (long) Math.rint(nanos);
    }
}
