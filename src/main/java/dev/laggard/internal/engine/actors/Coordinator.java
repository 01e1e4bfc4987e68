package dev.laggard.internal.engine.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Replies;
import dev.laggard.internal.model.training.Descent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Has each round's tasks made, sends them, collects the replies, and hands each closed round to the decoders. */
public final class Coordinator extends AbstractBehavior<Coordinator.Command> {
    public sealed interface Command {}

    public record Run(RoundSeries rounds) implements Command {}

    /** Every reply up to a time that has not been handed over before. A deadline is this with none. */
    public record Arrivals(List<Replies> replies, long now) implements Command {}

    record Scored(long round, Descent @Nullable [] descents) implements Command {}

    private record Start() implements Command {}

    private record SparesDue(long round) implements Command {}

    private final ActorRef<Command> self;
    private final Clock clock;
    private final Fleet servers;
    private final Consumer<Throwable> failures;
    private final Map<Integer, ActorRef<Decoder.Decode>> decoders = new HashMap<>();
    private @Nullable RoundSeries series;

    private Coordinator(ActorContext<Command> context, Clock clock, Fleet servers, Consumer<Throwable> failures) {
        super(context);
        this.self = context.getSelf();
        this.clock = clock;
        this.servers = servers;
        this.failures = failures;
    }

    public static Behavior<Command> create(Clock clock, Fleet servers, Consumer<Throwable> failures) {
        return Behaviors.setup(context -> new Coordinator(context, clock, servers, failures));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Start.class, start -> step(this::onStart))
                .onMessage(Arrivals.class, arrivals -> step(() -> onArrivals(arrivals)))
                .onMessage(Scored.class, scored -> step(() -> onScored(scored)))
                .onMessage(SparesDue.class, due -> step(() -> onSparesDue(due)))
                .onMessage(Run.class, run -> step(() -> onRun(run)))
                .build();
    }

    private void onRun(Run run) {
        series = run.rounds();
    }

    private void onStart() {
        Round round = rounds().open(rounds().assign());
        round.sparesTime().ifPresent(time -> at(time, new SparesDue(round.serial())));
        at(round.deadline(), new Arrivals(List.of(), round.deadline()));
        servers.broadcast(round.roster().firstServers(), round.tasks());
    }

    private void onSparesDue(SparesDue due) {
        rounds().find(due.round()).ifPresent(round -> round.sendToSpares(clock.now(), servers));
    }

    private void onArrivals(Arrivals arrivals) {
        for (Round closed : rounds().collect(arrivals.replies(), arrivals.now())) {
            closed.cancellation()
                    .ifPresent(cancel -> servers.broadcast(closed.roster().servers(), cancel));
            rounds().toDecode(closed).forEach(decode -> decoder(decode.scheme()).tell(decode));
        }
    }

    private void onScored(Scored scored) {
        rounds().scored(scored.round(), scored.descents());
    }

    /** Any message may let the next round be scheduled. Left to Akka, a failure would stop the coordinator quietly. */
    private Behavior<Command> step(Runnable handler) {
        try {
            handler.run();
            if (rounds().canSchedule()) {
                at(rounds().schedule(), new Start());
            }
        } catch (Throwable failure) {
            failures.accept(failure);
        }
        return Behaviors.same();
    }

    private RoundSeries rounds() {
        return requireNonNull(series);
    }

    private ActorRef<Decoder.Decode> decoder(int scheme) {
        return decoders.computeIfAbsent(
                scheme,
                key -> getContext().spawnAnonymous(new Decoder(self, failures), DispatcherSelector.sameAsParent()));
    }

    private void at(long time, Command command) {
        clock.at(time, () -> self.tell(command));
    }
}
