package dev.laggard.internal.run.threads;

import akka.actor.typed.ActorRef;
import akka.actor.typed.DispatcherSelector;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.engine.actors.Coordinator;
import dev.laggard.internal.engine.actors.Fleet;
import dev.laggard.internal.engine.actors.LiveFleet;
import dev.laggard.internal.engine.actors.RoundSeries;
import dev.laggard.internal.engine.actors.Server;
import dev.laggard.internal.engine.actors.ServerContext;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Lane;
import dev.laggard.internal.engine.lane.Ledger;
import dev.laggard.internal.engine.lane.Replies;
import dev.laggard.internal.engine.lane.ReplyBuffers;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.lane.VirtualClock;
import dev.laggard.internal.engine.lane.WallClock;
import dev.laggard.internal.engine.rows.Scorer;
import dev.laggard.internal.engine.rows.ServerLoads;
import dev.laggard.internal.engine.rows.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One job's coordinator, decoders and servers on one lane, with their clock. Only the lane's thread may call it. */
public final class LaneActors {
    private static final int CATCH_UP_ROUNDS = 64;

    private final Lane lane;
    private final Clock clock;
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final LocalFleet own;
    private final boolean remote;
    private final ActorRef<Coordinator.Command> coordinator;
    private final List<ActorRef<?>> spawned = new ArrayList<>();
    private final ReplyBuffers.Kept buffers = new ReplyBuffers.Kept();
    private final Ledger ledger = new Ledger();
    private long blocks;

    /** The latest block's rounds, which may be only the first of its trials', and each group's place in them. */
    private @Nullable Span latest;

    private final Map<SchemeGroup, List<RoundSeries>> series = new LinkedHashMap<>();

    /**
     * On the wall clock, the servers are on the system's pool of threads.
     *
     * @param elsewhere gives the servers if they are on other nodes, given the clock to post their replies to
     */
    public LaneActors(Lane lane, boolean live, @Nullable Function<Clock, Fleet> elsewhere) {
        this.lane = lane;
        Consumer<Throwable> failures = failure::completeExceptionally;
        clock = live ? new WallClock(lane.system(), this::arrive) : new VirtualClock(this::arrive);
        ServerContext shared = live ? ServerContext.threaded(clock) : new ServerContext(clock, buffers, ledger);
        own = new LocalFleet(
                number -> new Server(number, shared, failures),
                live ? DispatcherSelector.defaultDispatcher() : lane.dispatcher(),
                0,
                1);
        remote = elsewhere != null;
        Fleet fleet = elsewhere == null ? own : elsewhere.apply(clock);
        coordinator =
                lane.spawn(Coordinator.create(clock, live ? new LiveFleet(fleet, clock, ledger) : fleet, failures));
        spawned.add(coordinator);
    }

    private void arrive(List<Replies> replies, long now) {
        coordinator.tell(new Coordinator.Arrivals(replies, now));
    }

    /** Runs a block, one group of schemes after another. It throws if an actor fails, or the block is no longer wanted. */
    void run(TrialBlock block, Function<SchemeGroup, TaskObserver> observers, BooleanSupplier wanted) {
        own.growTo(remote ? 0 : block.point().servers(), lane.dispatcher())
                .ifPresent(parent -> spawned.add(lane.spawn(parent)));
        Span span = block.span();
        if (span.firstRound() == 0
                || latest == null
                || !latest.start().equals(span.start())
                || latest.endRound() != span.firstRound()) {
            begin(block, observers);
            catchUp(block, wanted);
        }
        run(block, wanted);
    }

    private void begin(TrialBlock block, Function<SchemeGroup, TaskObserver> observers) {
        if (latest != null && latest.point() != block.span().point()) {
            buffers.clear();
        }
        series.clear();
        for (SchemeGroup group : SchemeGroup.of(block.point(), !clock.isReal())) {
            List<RoundSeries> own = new ArrayList<>();
            block.partsFor(group)
                    .forEach(part ->
                            own.add(new RoundSeries(++blocks, part, group, clock, ledger, observers.apply(group))));
            series.put(group, own);
        }
    }

    /** The earlier rounds of a long trial ran on a node that has been lost, and only they can fill the queues. */
    private void catchUp(TrialBlock block, BooleanSupplier wanted) {
        Span earlier = block.span().before();
        for (Span part : earlier.rounds() == 0 ? List.<Span>of() : earlier.cut(1, CATCH_UP_ROUNDS)) {
            ServerLoads[] unread = Stream.generate(ServerLoads::new)
                    .limit(block.loads().length)
                    .toArray(ServerLoads[]::new);
            run(new TrialBlock(block.point(), part, Scorer.NONE, unread), wanted);
        }
    }

    private void run(TrialBlock block, BooleanSupplier wanted) {
        series.forEach((group, own) -> {
            List<TrialBlock> parts = block.partsFor(group);
            for (int part = 0; part < parts.size(); part++) {
                own.get(part).continueWith(parts.get(part));
                run(own.get(part), wanted);
            }
        });
        latest = block.span();
    }

    private void run(RoundSeries rounds, BooleanSupplier wanted) {
        coordinator.tell(new Coordinator.Run(rounds));
        while (!rounds.isOver() && !failure.isDone()) {
            if (!wanted.getAsBoolean()) {
                throw new Failure("The run was stopped.");
            }
            if (!clock.advance(lane)) {
                throw new IllegalStateException("the actors fell silent with a block unfinished");
            }
        }
        if (failure.isDone()) {
            failure.join();
        }
    }

    void stop() {
        clock.restart();
        spawned.forEach(lane::stop);
    }
}
