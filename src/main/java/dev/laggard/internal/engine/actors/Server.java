package dev.laggard.internal.engine.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.TypedActorContext;
import dev.laggard.internal.engine.blocks.BlockContext;
import dev.laggard.internal.engine.blocks.ServerSchedule;
import dev.laggard.internal.engine.blocks.Tasks;
import dev.laggard.internal.engine.events.ServerQueue;
import dev.laggard.internal.engine.lane.Alarm;
import dev.laggard.internal.engine.lane.Servers;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Works through its tasks first in, first out, each for its random time, and computes their replies. */
public final class Server extends Actor<Servers.Command> {

    private final int number;
    private final ServerQueue.Context events;
    private final @Nullable ServerSchedule schedule;

    /** By group of schemes, since their long trials take turns. */
    private @Nullable ServerQueue[] queues = {};

    /** It can take blocks only on the coordinator's own thread, with whose {@code blocks} it is then made. */
    public Server(int number, ServerQueue.Context events, @Nullable BlockContext blocks, Consumer<Throwable> failures) {
        super(failures);
        this.number = number;
        this.events = events;
        schedule = blocks == null ? null : new ServerSchedule(number, blocks);
    }

    @Override
    void on(Servers.Command command, TypedActorContext<Servers.Command> context) {
        if (command instanceof Tasks tasks) {
            requireNonNull(schedule).take(tasks);
        } else if (command instanceof ServerQueue.Work work) {
            queue(work.trial(), context).take(work);
        } else if (command instanceof Alarm alarm) {
            alarm.run();
        } else if (command instanceof ServerQueue.Stop stop) {
            queue(stop.trial(), context).stop(stop.id());
        } else {
            requireNonNull(schedule).cancel((Tasks.Cancel) command);
        }
    }

    /** A new trial finds the server idle. */
    private ServerQueue queue(ServerQueue.TrialId trial, TypedActorContext<Servers.Command> context) {
        queues = trial.group() < queues.length ? queues : Arrays.copyOf(queues, trial.group() + 1);
        ServerQueue queue = queues[trial.group()];
        if (queue == null || !queue.trial().equals(trial)) {
            if (queue != null) {
                queue.abandon();
            }
            queue = new ServerQueue(trial, number, events, context.asJava().getSelf()::tell);
            queues[trial.group()] = queue;
        }
        return queue;
    }
}
