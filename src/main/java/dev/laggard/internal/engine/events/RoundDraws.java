package dev.laggard.internal.engine.events;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.model.latency.TrialDraws;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.latency.LatencyModel;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One round's keyed times. They are those that blocks draw, bit for bit. */
record RoundDraws(
        Point.Service service,
        TrialDraws.InRound units,
        TrialDraws.@Nullable InRound setups,
        TrialDraws.@Nullable InRound taskTimes,
        KeyedRandom scratch) {

    /** The time of what is lost. */
    static final long LOST = -1;

    /** A trial's, which must be asked for in the order of the rounds. */
    static IntFunction<RoundDraws> ofTrial(Point point, int trial) {
        Point.Service service = point.service();
        TrialDraws units = new TrialDraws(service.latency(), point.seed(), trial, point.servers());
        TrialDraws setups = service.setup()
                .map(model -> new TrialDraws(model, Keys.setupSeed(point.seed()), trial, point.servers()))
                .orElse(null);
        TrialDraws taskTimes = service.taskTime()
                .map(model -> new TrialDraws(model, Keys.taskTimeSeed(point.seed()), trial, 1))
                .orElse(null);
        KeyedRandom scratch = new KeyedRandom(0);
        return round -> new RoundDraws(
                service,
                units.round(round),
                setups == null ? null : setups.round(round),
                taskTimes == null ? null : taskTimes.round(round),
                scratch);
    }

    long setup(int server) {
        return setups == null ? 0 : whole(setups.nanos(server, 0, scratch), 1);
    }

    /** The time of a server's attempt in this turn, at a task whose own time is drawn under the number {@code part}. */
    long attempt(int server, int turn, double work, int part) {
        long nanos = whole(units.nanos(server, service.perTask() ? turn : 0, scratch), work);
        long own = taskTimes == null ? 0 : whole(taskTimes.nanos(0, part, scratch), 1);
        if (own == LOST) {
            throw new Failure("The model for \"task-time\" gave never. A task's own time must be finite.");
        }
        return nanos == LOST ? LOST : Clock.plus(nanos, own);
    }

    private static long whole(double nanos, double work) {
        return nanos == LatencyModel.NEVER ? LOST : (long) Math.rint(work * nanos);
    }
}
