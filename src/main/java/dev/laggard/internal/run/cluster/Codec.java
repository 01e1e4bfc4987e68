package dev.laggard.internal.run.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.DefaultClassResolver;
import dev.laggard.internal.engine.events.ServerQueue;
import dev.laggard.internal.engine.lane.Orders;
import dev.laggard.internal.engine.rows.RowText;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanReport;
import dev.laggard.internal.engine.rows.TrialColumns;
import dev.laggard.internal.results.folder.Platform;
import dev.laggard.internal.scenario.plan.Variation;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Frames and messages in Kryo. Only registered classes pass, and no class is ever looked up by a name from the wire. */
final class Codec {
    /** A class's place here is its number on the wire, so new ones go at the end. */
    private static final List<Class<?>> CLASSES = List.of(
            Frame.Open.class,
            Frame.Accept.class,
            Frame.Refuse.class,
            Frame.Chunk.class,
            Frame.Ack.class,
            Frame.Bye.class,
            byte[].class,
            Message.Job.class,
            Message.Ready.class,
            Message.Pull.class,
            Message.Assign.class,
            Message.Done.class,
            Message.Failed.class,
            Message.Host.class,
            Message.Hosting.class,
            Message.Work.class,
            Message.Report.class,
            String[].class,
            byte[][].class,
            double[].class,
            Scores.class,
            Platform.class,
            Span.class,
            ServerQueue.TrialId.class,
            Probe.Ask.class,
            Probe.Answer.class,
            ClusterView.class,
            long[].class,
            Message.Plugin.class,
            Message.Plugin[].class,
            double[][].class,
            Message.Stop.class,
            RowText.class,
            int[].class,
            Variation.class,
            Variation[].class,
            Orders.Written.class,
            TrialColumns.class,
            SpanReport.class,
            Scores.Vectors.class,
            Span.Wanted.class,
            ServerQueue.Work.class,
            ServerQueue.Stop.class,
            ServerQueue.Report.class,
            ServerQueue.Task.class);

    private static final int REF_ID = 20;

    private static final int FIRST_ID = 32;

    private final ActorRefResolver refs;
    private final Queue<Kryo> idle = new ConcurrentLinkedQueue<>();

    Codec(ActorRefResolver refs) {
        this.refs = refs;
    }

    byte[] encode(Object message) {
        Kryo kryo = Objects.requireNonNullElseGet(idle.poll(), this::create);
        try (Output output = new Output(256, -1)) {
            kryo.writeClassAndObject(output, message);
            idle.add(kryo);
            return output.toBytes();
        }
    }

    Object decode(byte[] bytes) {
        Kryo kryo = Objects.requireNonNullElseGet(idle.poll(), this::create);
        Object message = kryo.readClassAndObject(new Input(bytes));
        idle.add(kryo);
        return message;
    }

    private Kryo create() {
        Kryo kryo = new Kryo(new NumbersOnly(), null);
        kryo.setRegistrationRequired(true);
        kryo.register(ActorRef.class, new RefSerializer(), REF_ID);

        IntStream.range(0, CLASSES.size()).forEach(i -> kryo.register(CLASSES.get(i), FIRST_ID + i));
        return kryo;
    }

    private static final class NumbersOnly extends DefaultClassResolver {
        @Override
        protected Registration readName(Input input) {
            throw new KryoException("a class was sent by name");
        }

        @Override
        @SuppressWarnings("rawtypes") // Kryo's own signature is raw.
        public @Nullable Registration getRegistration(Class type) {
            return super.getRegistration(ActorRef.class.isAssignableFrom(type) ? ActorRef.class : type);
        }
    }

    private final class RefSerializer extends Serializer<ActorRef<?>> {
        @Override
        public void write(Kryo kryo, Output output, ActorRef<?> ref) {
            output.writeString(refs.toSerializationFormat(ref));
        }

        @Override
        public ActorRef<?> read(Kryo kryo, Input input, Class<? extends ActorRef<?>> type) {
            return refs.resolveActorRef(input.readString());
        }
    }
}
