package dev.laggard.internal.engine.actors;

import dev.laggard.internal.engine.lane.Computation;
import dev.laggard.internal.engine.lane.Replies;
import java.util.function.Consumer;

/** Queues each round's tasks for their random service times, and computes those that will be in time. */
public final class Server extends Actor<Server.Command> {
    public sealed interface Command permits Tasks, Cancel {}

    /** A round has closed, after these times in each slot, and its tasks are no longer wanted. */
    public record Cancel(Tasks.RoundId round, long[] latencies) implements Command {}

    private final ServerSchedule queues;

    public Server(int number, ServerContext context, Consumer<Throwable> failures) {
        super(failures);
        queues = new ServerSchedule(number, context);
    }

    @Override
    void on(Command command) {
        if (command instanceof Tasks tasks) {
            onTasks(tasks);
        } else {
            onCancel((Cancel) command);
        }
    }

    private void onTasks(Tasks tasks) {
        answer(tasks, queues.admit(tasks));
    }

    private void onCancel(Cancel cancel) {
        queues.cancel(cancel).forEach(movedUp -> answer(movedUp.tasks(), movedUp.replies()));
    }

    private void answer(Tasks tasks, Replies[] byTurn) {
        for (int turn = 0; turn < byTurn.length; turn++) {
            if (byTurn[turn].slots() != 0) {
                Computation.compute(
                        tasks.point().workload(),
                        tasks.orders(),
                        tasks.times().slots(),
                        queues.server(),
                        turn,
                        byTurn[turn]);
                queues.context().clock().post(byTurn[turn]);
            }
        }
    }
}
