package dev.laggard.internal.engine.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Consumer;

/** An actor that keeps its state in fields. Left to Akka, a failure would stop it quietly, and pass for a straggler. */
abstract class Actor<M> extends ExtensibleBehavior<M> {

    private final Consumer<Throwable> failures;

    Actor(Consumer<Throwable> failures) {
        this.failures = failures;
    }

    abstract void on(M message, TypedActorContext<M> context);

    @Override
    public final Behavior<M> receive(TypedActorContext<M> context, M message) {
        try {
            on(message, context);
        } catch (Throwable failure) {
            failures.accept(failure);
        }
        return Behaviors.same();
    }

    @Override
    public final Behavior<M> receiveSignal(TypedActorContext<M> context, Signal signal) {
        return Behaviors.same();
    }
}
