package dev.laggard.internal.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;

/**
 * An actor that keeps its state in fields, and reports whatever it throws. Left to Akka, a failure would stop the actor
 * quietly, and pass for a straggler.
 */
abstract class Actor<M> extends ExtensibleBehavior<M> {
    abstract void on(M message);

    abstract void failed(M message, Throwable failure);

    @Override
    public final Behavior<M> receive(TypedActorContext<M> context, M message) {
        try {
            on(message);
        } catch (Throwable failure) {
            failed(message, failure);
        }
        return Behaviors.same();
    }

    @Override
    public final Behavior<M> receiveSignal(TypedActorContext<M> context, Signal signal) {
        return Behaviors.same();
    }
}
