package dev.laggard.internal.run.threads;

import akka.actor.typed.ActorRef;
import akka.actor.typed.DispatcherSelector;
import dev.laggard.internal.engine.actors.Server;
import dev.laggard.internal.engine.events.ServerQueue;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Lane;
import dev.laggard.internal.engine.lane.Servers;
import dev.laggard.internal.engine.lane.WallClock;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import picocli.CommandLine.Command;

/** A node's share of the servers in a run on the wall clock. One thread at a time may call it. */
public final class HostedServers implements Servers {

    private final Lane lane;
    private final LocalFleet servers;
    private final Optional<ActorRef<Void>> parent;
    private final CompletableFuture<Void> failure = new CompletableFuture<>();

    /** Spawns, on the lane's own thread, every one of so many servers whose number leaves {@code share} when divided by {@code shares}. */
    public HostedServers(Lane lane, int count, int share, int shares, Consumer<ServerQueue.Report> coordinator) {
        this.lane = lane;
        Clock clock = new WallClock(lane.system());
        ServerQueue.Context events = new ServerQueue.Context(() -> clock, coordinator);
        servers = new LocalFleet(
                number -> new Server(number, events, null, failure::completeExceptionally),
                DispatcherSelector.defaultDispatcher(),
                share,
                shares);
        parent = servers.growTo(count, lane.dispatcher()).map(lane::spawn);
    }

    /** Completes, with the failure, if a server fails. */
    public CompletionStage<?> failure() {
        return failure;
    }

    @Override
    public void send(int server, Command command) {
        servers.send(server, command);
    }

    public void stop() {
        parent.ifPresent(lane::stop);
    }
}
