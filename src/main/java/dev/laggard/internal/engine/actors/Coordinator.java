package dev.laggard.internal.engine.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.TypedActorContext;
import dev.laggard.internal.engine.blocks.RoundSeries;
import dev.laggard.internal.engine.events.EventTrial;
import dev.laggard.internal.engine.lane.Rounds;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Has each round's tasks made, sends them, collects the replies, and hands each closed round to the decoders. Its state is the rounds in
 * hand: an {@link EventTrial}, or a {@link RoundSeries} where blocks will do.
 */
public final class Coordinator extends Actor<Rounds.Command> {

    private @Nullable Rounds rounds;

    public Coordinator(Consumer<Throwable> failures) {
        super(failures);
    }

    @Override
    void on(Rounds.Command command, TypedActorContext<Rounds.Command> context) {
        if (command instanceof Rounds.Run run) {
            rounds = run.rounds();
            rounds.run(run.block());
        } else {
            requireNonNull(rounds).on(command);
        }
    }
}
