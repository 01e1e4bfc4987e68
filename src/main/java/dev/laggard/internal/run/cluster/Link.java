package dev.laggard.internal.run.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.results.folder.Platform;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One end of a job's connection between a submitter and a node: an actor that loses no message, and notices silence. */
final class Link {
    interface Input {}

    private enum Command implements Input {
        PUMP,
        TICK,
        CLOSE
    }

    /** Called by the link's actor, one call at a time, so nothing slow belongs here. */
    interface Listener {
        void on(Message message);

        void closed();
    }

    private static final Duration TICK = Duration.ofMillis(250);
    private static final int TICKS_TO_RESEND = 8;

    private final ReliableStream stream = new ReliableStream();
    private final AtomicBoolean pumpIsDue = new AtomicBoolean();
    private final CompletableFuture<ActorRef<Input>> actor = new CompletableFuture<>();
    private final ClusterSystem system;
    private volatile boolean ended;

    Link(ClusterSystem system) {
        this.system = system;
    }

    /** Opens the link from the submitter's side. */
    void dial(ActorRef<Frame> node, Listener listener) {
        node.tell(new Frame.Open(Platform.version(), start(null, listener).narrow()));
    }

    /** Opens the link from the node's side. */
    void answer(ActorRef<Frame> caller, Listener listener) {
        start(caller, listener);
    }

    /** Any thread may send, and pays for the encoding. */
    void send(Message... messages) {
        if (ended) {
            return;
        }
        for (Message message : messages) {
            stream.offer(system.codec().encode(message));
        }
        if (pumpIsDue.compareAndSet(false, true)) {
            actor.join().tell(Command.PUMP);
        }
    }

    void close() {
        actor.join().tell(Command.CLOSE);
    }

    private ActorRef<Input> start(@Nullable ActorRef<Frame> peer, Listener listener) {
        try {
            actor.complete(system.spawn(Behaviors.setup(context -> Behaviors.withTimers(timers -> {
                timers.startTimerWithFixedDelay(Command.TICK, TICK);
                return new End(context, peer, listener);
            }))));
        } catch (IllegalStateException systemHasEnded) {
            ended = true;
            actor.complete(system.actors().deadLetters());
            listener.closed();
        }
        return actor.join();
    }

    private final class End extends AbstractBehavior<Input> {
        private final Listener listener;
        private @Nullable ActorRef<Frame> peer;

        /** Counted in ticks and not in time, so that this process's own pause is not blamed on the peer. */
        private int silentTicks;

        private int stuckTicks;

        End(ActorContext<Input> context, @Nullable ActorRef<Frame> peer, Listener listener) {
            super(context);
            this.peer = peer;
            this.listener = listener;
            tell(new Frame.Accept(context.getSelf().narrow()));
        }

        @Override
        public Receive<Input> createReceive() {
            return newReceiveBuilder()
                    .onMessage(Frame.Chunk.class, this::onChunk)
                    .onMessage(Frame.Ack.class, this::onAck)
                    .onMessageEquals(Command.PUMP, this::pump)
                    .onMessageEquals(Command.TICK, this::onTick)
                    .onMessage(Frame.Accept.class, this::onAccept)
                    .onMessage(Frame.Refuse.class, this::onRefuse)
                    .onAnyMessage(byeOrClose -> Behaviors.stopped())
                    .onSignal(PostStop.class, signal -> onStop())
                    .build();
        }

        private Behavior<Input> onAccept(Frame.Accept accept) {
            peer = accept.link();
            return pump();
        }

        private Behavior<Input> onRefuse(Frame.Refuse refuse) {
            listener.on(new Message.Failed(refuse.reason()));
            return Behaviors.stopped();
        }

        private Behavior<Input> onChunk(Frame.Chunk chunk) {
            silentTicks = 0;
            try {
                stream.receive(
                        chunk, bytes -> listener.on((Message) system.codec().decode(bytes)));
            } catch (RuntimeException | OutOfMemoryError e) {
                listener.on(new Message.Failed("a message could not be taken: " + Causes.of(e)));
            }
            if (stream.owesAcknowledgement()) {
                tell(stream.acknowledgement());
            }
            return this;
        }

        private Behavior<Input> onAck(Frame.Ack ack) {
            silentTicks = 0;
            stuckTicks = stream.acknowledge(ack.next()) ? 0 : stuckTicks;
            return pump();
        }

        private Behavior<Input> onTick() {
            if (TICK.multipliedBy(++silentTicks).compareTo(system.failureTimeout()) > 0) {
                return Behaviors.stopped();
            }
            stuckTicks = stream.isIdle() ? 0 : stuckTicks + 1;
            if (stuckTicks >= TICKS_TO_RESEND && silentTicks <= 2) {
                stuckTicks = 0;
                stream.resend(this::tell);
            }
            tell(stream.acknowledgement());
            return this;
        }

        private Behavior<Input> pump() {
            pumpIsDue.set(false);
            if (peer != null) {
                stream.pump(this::tell);
            }
            return this;
        }

        private Behavior<Input> onStop() {
            ended = true;
            tell(new Frame.Bye());
            listener.closed();
            return this;
        }

        private void tell(Frame frame) {
            if (peer != null) {
                peer.tell(frame);
            }
        }
    }
}
