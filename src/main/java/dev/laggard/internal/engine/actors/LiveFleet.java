package dev.laggard.internal.engine.actors;

import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Ledger;
import dev.laggard.internal.engine.lane.ReplyBuffers;
import java.util.HashMap;
import java.util.Map;

/**
 * Servers on the wall clock, which share no memory with the coordinator. Each is sent its own tasks, written out. The time
 * that they spend is found here, on copies of their queues that meet the same keyed draws: a round that waited to be told
 * could wait for ever on a lost node.
 */
public final class LiveFleet implements Fleet {
    private final Fleet servers;
    private final ServerContext accounted;
    private final Map<Integer, ServerSchedule> copies = new HashMap<>();

    public LiveFleet(Fleet servers, Clock clock, Ledger ledger) {
        this.servers = servers;
        accounted = new ServerContext(clock, ReplyBuffers.FRESH, ledger);
    }

    @Override
    public void send(int server, Server.Command command) {
        ServerSchedule copy = copies.computeIfAbsent(server, number -> new ServerSchedule(number, accounted));
        if (command instanceof Tasks tasks) {
            servers.send(
                    server,
                    Tasks.written(
                            tasks.round(), tasks.timeLeft(), tasks.point(), tasks.times(), tasks.ordersOf(server)));
            copy.admit(tasks);
        } else if (command instanceof Server.Cancel cancel) {
            servers.send(server, cancel);
            copy.cancel(cancel);
        }
    }
}
