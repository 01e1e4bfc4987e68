package dev.laggard.internal.engine.lane;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.concurrent.CompletableFuture;

/** One thread's share of an actor system. Its actors run only when that thread lets them, in a repeatable order. */
public final class Lane {
    /** Something to do as the parent of the lane's actors. */
    interface ParentAction {
        void run(ActorContext<ParentAction> context);
    }

    private final ActorSystem<?> system;
    private final LaneExecutor queue;
    private final Props dispatcher;
    private final ActorRef<ParentAction> root;

    /** Takes over a queue, on which the named dispatcher runs, for the calling thread. */
    public Lane(ActorSystem<?> system, LaneExecutor queue, String dispatcherName) {
        this.system = system;
        this.queue = queue;
        this.dispatcher = DispatcherSelector.fromConfig(dispatcherName);
        queue.claim();
        Behavior<ParentAction> parent = Behaviors.receive((context, action) -> {
            action.run(context);
            return Behaviors.same();
        });
        root = system.systemActorOf(parent, dispatcherName, dispatcher);
    }

    public ActorSystem<?> system() {
        return system;
    }

    public Props dispatcher() {
        return dispatcher;
    }

    /** Lets one actor run. False if none has a message. */
    public boolean runNext() {
        return queue.runNext();
    }

    /** Spawns an actor, and lets it and its children start. */
    public <M> ActorRef<M> spawn(Behavior<M> behavior) {
        CompletableFuture<ActorRef<M>> spawned = new CompletableFuture<>();
        root.tell(context -> spawned.complete(context.spawnAnonymous(behavior, dispatcher)));
        while (!spawned.isDone()) {
            if (system.whenTerminated().isCompleted()) {
                throw new IllegalStateException("the actor system has ended");
            }
            idle();
        }
        drain();
        return spawned.join();
    }

    public void stop(ActorRef<?> actor) {
        root.tell(context -> context.stop(actor));
    }

    /** Lets the actors run until none has a message. */
    public void drain() {
        boolean busy = true;
        while (busy) {
            busy = queue.runNext();
        }
    }

    /** Lets an actor run, or waits a little for one to have a message. */
    public void idle() {
        if (!queue.runNext()) {
            queue.await();
        }
    }
}
