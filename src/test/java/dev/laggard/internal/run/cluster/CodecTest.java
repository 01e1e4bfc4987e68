package dev.laggard.internal.run.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Output;
import dev.laggard.internal.engine.events.ServerQueue;
import dev.laggard.internal.engine.lane.Orders;
import dev.laggard.internal.engine.rows.RowText;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanReport;
import dev.laggard.internal.engine.rows.TrialColumns;
import dev.laggard.internal.results.folder.Platform;
import dev.laggard.internal.scenario.plan.Variation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class CodecTest {
    private static ActorSystem<Frame> system;
    private static Codec codec;

    @BeforeAll
    static void start() {
        system = ActorSystem.create(Behaviors.empty(), "codec");
        codec = new Codec(ActorRefResolver.get(system));
    }

    @AfterAll
    static void stop() {
        system.terminate();
    }

    @Test
    void everyMessageTypeMakesTheRoundTrip() {
        ActorRef<Frame> ref = system.systemActorOf(Behaviors.empty(), "peer", Props.empty());
        double[] values = {1.5, -0.0, Double.POSITIVE_INFINITY};

        Span span = new Span(1, 2, 3, 4, 5, 6, 7);
        List<Object> messages = List.of(
                new Frame.Open("1.2", ref),
                new Frame.Accept(ref),
                new Frame.Refuse("no"),
                new Frame.Chunk(7, new byte[] {1, 2}),
                new Frame.Ack(8),
                new Frame.Bye(),
                new Message.Job("größe = 1", new String[] {"a"}, new byte[][] {{3}}, true, false, new Variation[] {
                    new Variation(1, 2, "servers", "45", "--least")
                }),
                new Message.Ready(Platform.current(), 2),
                new Message.Pull(4),
                new Message.Assign(span, null),
                new Message.Assign(span, new Variation(0, 1, "deadline", "5ms", "--from")),
                new Message.Done(new SpanReport(
                        span,
                        new byte[] {4},
                        new Scores(
                                span,
                                1,
                                TrialColumns.USUAL,
                                values,
                                new Scores.Vectors(new double[][] {values}, new double[][] {{9}}),
                                new String[] {"ox_", null},
                                values),
                        new RowText(new byte[] {1}, new int[] {1}))),
                new Message.Failed("why"),
                new Message.Host(1, 2),
                new Message.Hosting(),
                new Message.Work(
                        5,
                        new ServerQueue.Work(new ServerQueue.TrialId(1, 2), 3, 4, true, null),
                        6,
                        new Orders.Written(new double[] {0.5}, new double[][] {values}, new double[][] {values})),
                new Message.Stop(6, new ServerQueue.Stop(new ServerQueue.TrialId(1, 2), 7)),
                new Message.Report(new ServerQueue.Report(new ServerQueue.TrialId(1, 2), 3, 4, values, 5, 6)));
        assertThat(messages)
                .extracting(message -> (Object) message.getClass())
                .containsOnly(Stream.of(Frame.class, Message.class)
                        .flatMap(type -> Stream.of(type.getPermittedSubclasses()))
                        .toArray());
        for (Object message : messages) {
            assertThat(codec.decode(codec.encode(message)))
                    .hasSameClassAs(message)
                    .usingRecursiveComparison()
                    .withEqualsForFields(Object::equals, "from", "link")
                    .isEqualTo(message);
        }
    }

    @Test
    void noClassPassesByName() {
        assertThatThrownBy(() -> codec.encode(new ArrayList<>())).hasMessageContaining("not registered");
        Kryo lax = new Kryo();
        lax.setRegistrationRequired(false);
        Output named = new Output(256);
        lax.writeClassAndObject(named, new Span(1, 2, 3, 4, 5, 6, 7));
        assertThatThrownBy(() -> codec.decode(named.toBytes()))
                .isInstanceOf(KryoException.class)
                .hasMessageContaining("by name");
    }
}
