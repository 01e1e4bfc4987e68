package dev.laggard.internal.run.threads;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.DispatcherSelector;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.engine.actors.Coordinator;
import dev.laggard.internal.engine.actors.Decoder;
import dev.laggard.internal.engine.actors.Server;
import dev.laggard.internal.engine.blocks.BlockContext;
import dev.laggard.internal.engine.blocks.RoundSeries;
import dev.laggard.internal.engine.events.EventTrial;
import dev.laggard.internal.engine.events.ServerQueue;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Decode;
import dev.laggard.internal.engine.lane.Lane;
import dev.laggard.internal.engine.lane.Rounds;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.Servers;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.lane.VirtualClock;
import dev.laggard.internal.engine.lane.WallClock;
import dev.laggard.internal.engine.rows.Scorer;
import dev.laggard.internal.engine.rows.ServerLoads;
import dev.laggard.internal.engine.rows.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One job's coordinator, decoders and servers on one lane. Only the lane's thread may call it. */
final class LaneActors {

    private static final int CATCH_UP_ROUNDS = 64;

    private final Lane lane;
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final ActorRef<Rounds.Command> coordinator;
    private final List<ActorRef<Decode>> decoders = new ArrayList<>();
    private final List<ActorRef<?>> spawned = new ArrayList<>();
    private final BlockContext blocks;
    private final LocalFleet own;
    private final @Nullable Servers remote;
    private final @Nullable WallClock wall;
    private final double room;

    /** That of the trial in hand, if it runs event by event. */
    private volatile @Nullable Clock clock;

    private long serial;

    /** The latest block's rounds, which may be only the first of its trial's. */
    private @Nullable Span latest;

    /** Each group's place in that trial. */
    private final Map<Integer, Rounds> unfinished = new HashMap<>();

    /**
     * On the wall clock, the servers are on the system's pool of threads.
     *
     * @param room the bytes that a trial's queues may take
     * @param elsewhere gives the servers if they are on other nodes, given the way to their coordinator
     */
    LaneActors(Lane lane, boolean live, double room, @Nullable Function<ServerQueue.Context, Servers> elsewhere) {
        this.lane = lane;
        this.room = room;
        wall = live ? new WallClock(lane.system()) : null;
        coordinator = lane.spawn(new Coordinator(failure::completeExceptionally));
        spawned.add(coordinator);
        blocks = new BlockContext(coordinator::tell);
        ServerQueue.Context events = new ServerQueue.Context(() -> requireNonNull(clock), coordinator::tell);
        own = new LocalFleet(
                number -> new Server(number, events, live ? null : blocks, failure::completeExceptionally),
                live ? DispatcherSelector.defaultDispatcher() : lane.dispatcher(),
                0,
                1);
        remote = elsewhere == null ? null : elsewhere.apply(events);
    }

    /** Runs a block, one group of schemes after another. It throws if an actor fails, or the block is no longer wanted. */
    void run(TrialBlock block, Function<SchemeGroup, TaskObserver> observers, BooleanSupplier wanted) {
        own.growTo(remote == null ? block.point().servers() : 0, lane.dispatcher())
                .ifPresent(parent -> spawned.add(lane.spawn(parent)));
        while (decoders.size() < block.point().schemes().size()) {
            decoders.add(lane.spawn(new Decoder(coordinator, failure::completeExceptionally)));
        }
        Span span = block.span();
        if (span.firstRound() == 0
                || latest == null
                || !latest.start().equals(span.start())
                || latest.endRound() != span.firstRound()) {
            if (latest != null && latest.point() != span.point()) {
                blocks.clear();
            }
            unfinished.clear();
            catchUp(block, observers, wanted);
        }
        runGroups(block, observers, wanted);
    }

    /** The earlier rounds of a long trial ran on a node that has been lost, and only they can fill the queues. */
    private void catchUp(TrialBlock block, Function<SchemeGroup, TaskObserver> observers, BooleanSupplier wanted) {
        Span earlier = block.span().before();
        for (Span part : earlier.rounds() == 0 ? List.<Span>of() : earlier.cut(1, CATCH_UP_ROUNDS)) {
            ServerLoads[] unread = Stream.generate(ServerLoads::new)
                    .limit(block.loads().length)
                    .toArray(ServerLoads[]::new);
            runGroups(new TrialBlock(block.point(), part, Scorer.NONE, unread), observers, wanted);
        }
    }

    /** Only a block of one trial can be a part of its rounds. */
    private void runGroups(TrialBlock block, Function<SchemeGroup, TaskObserver> observers, BooleanSupplier wanted) {
        for (SchemeGroup group : SchemeGroup.of(block.point(), wall != null)) {
            for (TrialBlock part : block.partsFor(group)) {
                Rounds rounds = part.span().firstRound() == 0
                        ? begin(part, group, observers.apply(group))
                        : requireNonNull(unfinished.remove(group.number()));
                drive(rounds, part, wanted);
                if (part.span().endRound() < part.point().timing().rounds()) {
                    unfinished.put(group.number(), rounds);
                }
            }
        }
        latest = block.span();
    }

    private Rounds begin(TrialBlock block, SchemeGroup group, TaskObserver observer) {
        Rounds.Wiring wiring = new Rounds.Wiring(
                remote == null ? own : remote,
                coordinator::tell,
                decode -> decoders.get(decode.scheme()).tell(decode),
                observer);
        if (group.path() != SchemeGroup.Path.EVENTS) {
            return new RoundSeries(++serial, block, group, wiring, blocks);
        }
        return new EventTrial(
                ++serial,
                block,
                group,
                wiring,
                new EventTrial.Setting(wall == null ? new VirtualClock() : wall, wall != null, room));
    }

    private void drive(Rounds rounds, TrialBlock block, BooleanSupplier wanted) {
        if (rounds instanceof EventTrial trial) {
            clock = trial.clock();
        }
        coordinator.tell(new Rounds.Run(rounds, block));
        while (!rounds.hasScored(block.span().endRound()) && !failure.isDone()) {
            if (!wanted.getAsBoolean()) {
                throw new Failure("The run was stopped.");
            }
            if (!rounds.advance(lane)) {
                throw new IllegalStateException("the actors fell silent with a block unfinished");
            }
        }
        lane.drain();
        if (failure.isDone()) {
            failure.join();
        }
    }

    void stop() {
        decoders.forEach(lane::stop);
        spawned.forEach(lane::stop);
    }
}
