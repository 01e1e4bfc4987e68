package dev.laggard.internal.run.threads;

import akka.actor.typed.ActorRef;
import akka.actor.typed.DispatcherSelector;
import dev.laggard.internal.engine.actors.Server;
import dev.laggard.internal.engine.actors.ServerContext;
import dev.laggard.internal.engine.actors.Tasks;
import dev.laggard.internal.engine.lane.BlockDraws;
import dev.laggard.internal.engine.lane.Lane;
import dev.laggard.internal.engine.lane.Orders;
import dev.laggard.internal.engine.lane.Replies;
import dev.laggard.internal.engine.lane.ServiceTimes;
import dev.laggard.internal.engine.lane.WallClock;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.scenario.plan.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A node's share of the servers in a run on the wall clock. One thread at a time may call it. */
public final class HostedServers {
    private final Lane lane;
    private final LocalFleet servers;
    private final Optional<ActorRef<Void>> parent;
    private final Study study;
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private long series = -1;
    private @Nullable BlockDraws trialDraws;

    /** The trial's draws by round, since a hedge can come after later rounds have begun. */
    private final List<ServiceTimes> draws = new ArrayList<>();

    /**
     * Spawns, on the lane's own thread, every server whose number leaves {@code share} when divided by {@code shares}.
     *
     * @param replies gets each reply when its time has passed
     */
    public HostedServers(Lane lane, Study study, int share, int shares, Consumer<Replies> replies) {
        this.lane = lane;
        this.study = study;
        ServerContext shared = ServerContext.threaded(new WallClock(lane.system(), (due, now) -> due.forEach(replies)));
        Consumer<Throwable> failures = failure::completeExceptionally;
        servers = new LocalFleet(
                number -> new Server(number, shared, failures), DispatcherSelector.defaultDispatcher(), share, shares);
        parent = servers.growTo(study.mostServers(), lane.dispatcher()).map(lane::spawn);
    }

    /** Completes, with the failure, if a server fails. */
    public CompletionStage<?> failure() {
        return failure;
    }

    public void take(Tasks.RoundId round, int server, long timeLeft, Orders.Written orders) {
        Point point = study.points().get(round.point());
        if (trialDraws == null || series != round.series()) {
            series = round.series();
            draws.clear();
            trialDraws = new BlockDraws(point, round.trial(), 1);
        }
        while (draws.size() <= round.number()) {
            draws.add(trialDraws.round(draws.size()));
        }
        servers.send(server, Tasks.written(round, timeLeft, point, draws.get(round.number()), orders));
    }

    public void cancel(int server, Server.Cancel cancel) {
        servers.send(server, cancel);
    }

    public void stop() {
        parent.ifPresent(lane::stop);
    }
}
