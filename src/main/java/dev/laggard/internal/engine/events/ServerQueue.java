package dev.laggard.internal.engine.events;

import dev.laggard.internal.engine.lane.Alarm;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Computation;
import dev.laggard.internal.engine.lane.Orders;
import dev.laggard.internal.engine.lane.Rounds;
import dev.laggard.internal.engine.lane.Servers;
import dev.laggard.internal.scenario.plan.Point;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One server's queue in one trial, with all that passes between it and the coordinator. */
public final class ServerQueue implements Line.Owner<ServerQueue.Work> {

    /**
     * Tells a coordinator's trials apart, so that a late message is known for one.
     *
     * @param group the number of its scheme's group
     */
    public record TrialId(long serial, int group) {}

    /**
     * An attempt, or a set-up. Its time is drawn by the coordinator's engine, so a server anywhere needs no latency model.
     *
     * @param waits whether it is behind others, so that the coordinator must be told when it begins
     * @param task what to compute. It is null for a set-up, and where the reply cannot be in time
     */
    public record Work(
            TrialId trial,
            long id,
            long nanos,
            boolean waits,
            @Nullable Task task) implements Servers.Command {
        public Work with(@Nullable Task other) {
            return new Work(trial, id, nanos, waits, other);
        }
    }

    /** One of a round's tasks. */
    public record Task(Point point, Orders orders, int number) {}

    /** Cancels some work. */
    public record Stop(TrialId trial, long id) implements Servers.Command {}

    /**
     * The ids of work that has finished and of work that has begun, or {@link #NONE}, as the coordinator hears at this time on its clock.
     */
    public record Report(TrialId trial, int server, long finished, double @Nullable [] result, long begun, long time)
            implements Rounds.Command {
        public static final long NONE = -1;

        public Report at(long arrival) {
            return new Report(trial, server, finished, result, begun, arrival);
        }
    }

    /** What the servers in one place share: the clock of the trial that is running, and the way to its coordinator. */
    public record Context(Supplier<Clock> clock, Consumer<Report> coordinator) {}

    private final TrialId trial;
    private final int server;
    private final Clock clock;
    private final Consumer<Report> coordinator;
    private final Line<Work> line;

    public ServerQueue(TrialId trial, int server, Context context, Consumer<Alarm> mailbox) {
        this.trial = trial;
        this.server = server;
        clock = context.clock().get();
        coordinator = context.coordinator();
        line = new Line<>(clock, mailbox, this);
    }

    public TrialId trial() {
        return trial;
    }

    public void take(Work work) {
        line.add(work.id(), work, work.nanos());
    }

    public void stop(long id) {
        line.cancel(id);
    }

    /** Leaves the rest of its trial's work undone. */
    public void abandon() {
        line.abandon();
    }

    @Override
    public void begun(Work work) {
        if (work.waits()) {
            coordinator.accept(new Report(trial, server, Report.NONE, null, work.id(), clock.now()));
        }
    }

    @Override
    public void finished(Work work, @Nullable Work next) {
        double[] result = work.task() == null ? null : compute(work.task());
        coordinator.accept(
                new Report(trial, server, work.id(), result, next == null ? Report.NONE : next.id(), clock.now()));
    }

    private static double[] compute(Task task) {
        double[] result = new double[task.point().workload().outputLength()];
        Computation.compute(task.point().workload(), task.orders(), task.number(), 1, 1, new double[][] {result});
        return result;
    }
}
