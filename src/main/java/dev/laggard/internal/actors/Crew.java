package dev.laggard.internal.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.DispatcherSelector;
import dev.laggard.internal.clock.Clock;
import dev.laggard.internal.clock.VirtualClock;
import dev.laggard.internal.clock.WallClock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One job's coordinator, decoders and servers on one lane, with their clock. Only the lane's thread may call it. */
public final class Crew {
    private final Lane lane;
    private final Clock<Replies> clock;
    private final @Nullable Servers servers;
    private final ActorRef<Coordinator.Command> coordinator;
    private final List<ActorRef<?>> spawned = new ArrayList<>();

    private Crew(
            Lane lane,
            Function<Clock.Recipient<Replies>, Clock<Replies>> clocks,
            @Nullable Servers servers,
            Fleet fleet) {
        this.lane = lane;
        this.clock = clocks.apply(this::arrive);
        this.servers = servers;
        this.coordinator = lane.spawn(Coordinator.create(clock, fleet));
        spawned.add(coordinator);
    }

    public static Crew virtual(Lane lane) {
        Servers servers = new Servers(lane.dispatcher(), 0, 1);
        return new Crew(lane, VirtualClock::new, servers, servers);
    }

    /** On the wall clock, with the servers on the system's pool of threads. */
    public static Crew live(Lane lane) {
        Servers servers = new Servers(DispatcherSelector.defaultDispatcher(), 0, 1);
        Fleet fleet = (server, tasks) ->
                servers.send(server, Tasks.alone(tasks.call(), tasks.timeLeft(), tasks.inputFor(server)));
        return new Crew(lane, recipient -> new WallClock<>(lane.system(), recipient), servers, fleet);
    }

    /** On the wall clock, with the servers elsewhere. */
    public static Crew live(Lane lane, Fleet fleet) {
        return new Crew(lane, recipient -> new WallClock<>(lane.system(), recipient), null, fleet);
    }

    private void arrive(List<Replies> letters, long now) {
        coordinator.tell(new Coordinator.Arrivals(letters, now));
    }

    /** Runs a block until its result is complete, or is no longer wanted. */
    public void run(Block block, BooleanSupplier wanted) {
        if (servers != null) {
            servers.growTo(block.point().servers(), lane.dispatcher())
                    .ifPresent(parent -> spawned.add(lane.spawn(parent)));
        }
        VirtualClock<Replies> virtual = clock instanceof VirtualClock<Replies> own ? own : null;
        coordinator.tell(new Coordinator.Run(block, Timeline.of(block.point(), virtual != null)));
        while (!block.result().isDone() && wanted.getAsBoolean()) {
            if (virtual == null) {
                lane.idle();
            } else if (!lane.queue().runNext() && !virtual.advance()) {
                throw new IllegalStateException("the actors fell silent with a block unfinished");
            }
        }
    }

    public void stop() {
        clock.cancel();
        spawned.forEach(lane::stop);
    }
}
