package dev.laggard.internal.engine.actors;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import dev.laggard.internal.engine.events.EventTrial;
import dev.laggard.internal.engine.events.ServerQueue;
import dev.laggard.internal.engine.lane.Decode;
import dev.laggard.internal.engine.lane.Lane;
import dev.laggard.internal.engine.lane.Rounds;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.Servers;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.lane.VirtualClock;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.engine.rows.TrialColumns;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.threads.LanePool;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.support.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What a server and the coordinator say, event by event, and in which order. */
class MessageOrderTest {

    private static final long MS = 1_000_000;
    private static final String TWO_SERVERS =
            "servers = 2, latency { type = groups, parts = [{ share = 1, model { type = constant, time = 2ms } }, { share = 1, model { type = constant, time = 5ms } }] }\n";

    /** Every message to and from a server, with the clock's time in ms. Work is numbered as it is sent. */
    private static List<String> messages(String scenario) {
        Point point = Fixtures.plan(TWO_SERVERS + scenario).point(0);
        try (LanePool pool = new LanePool(AppConfig.load(List.of()), 1, false)) {
            return pool.onLane(lane -> new Stage(lane).play(point)).join();
        }
    }

    private static final class Stage {
        private final List<String> said = new ArrayList<>();
        private final Lane lane;
        private final VirtualClock clock = new VirtualClock();
        private final List<ActorRef<Servers.Command>> servers = new ArrayList<>();
        private final ActorRef<Rounds.Command> coordinator;
        private final ActorRef<Decode> decoder;

        Stage(Lane lane) {
            this.lane = lane;
            Consumer<Throwable> failures = failure -> said.add(failure.toString());
            coordinator = lane.spawn(new Coordinator(failures));
            decoder = lane.spawn(new Decoder(coordinator, failures));
            for (int number = 0; number < 2; number++) {
                servers.add(lane.spawn(
                        new Server(number, new ServerQueue.Context(() -> clock, this::report), null, failures)));
            }
        }

        private void send(int server, Servers.Command command) {
            say((command instanceof ServerQueue.Work work
                            ? "work " + work.id()
                            : "stop " + ((ServerQueue.Stop) command).id())
                    + " to " + server);
            servers.get(server).tell(command);
        }

        private void report(ServerQueue.Report report) {
            if (report.finished() >= 0) {
                say("finished " + report.finished());
            }
            if (report.begun() >= 0) {
                say("begun " + report.begun());
            }
            coordinator.tell(report);
        }

        private void say(String what) {
            said.add(what + " at " + clock.now() / MS);
        }

        List<String> play(Point point) {
            Span span = GridPoint.of(point).span(0, 1);
            TrialBlock block =
                    new TrialBlock(point, span, SpanResult.of(Scores.blank(span, 1, TrialColumns.USUAL, false, false)));
            Rounds rounds = new EventTrial(
                    1,
                    block,
                    SchemeGroup.of(point, false).get(0),
                    new Rounds.Wiring(this::send, coordinator::tell, decoder::tell, TaskObserver.NONE),
                    new EventTrial.Setting(clock, false, 1e9));
            coordinator.tell(new Rounds.Run(rounds, block));
            while (!rounds.hasScored(span.endRound())) {
                assertThat(rounds.advance(lane)).as("%s", said).isTrue();
            }
            return said;
        }
    }

    @Test
    void serverWorksThroughItsQueueAndSaysWhenWorkThatWaitedBegins() {
        assertThat(messages("batch = 4, deadline = 6ms, schemes = [uncoded]"))
                .containsExactly(
                        "work 0 to 0 at 0",
                        "work 1 to 0 at 0",
                        "work 2 to 1 at 0",
                        "work 3 to 1 at 0",
                        "finished 0 at 2",
                        "begun 1 at 2",
                        "finished 1 at 4",
                        "finished 2 at 5",
                        "begun 3 at 5");
    }

    @Test
    void queueSendsATaskOnlyInAnswerToAReply() {
        assertThat(messages("batch = 4, schemes = [uncoded], policy = queue"))
                .containsExactly(
                        "work 0 to 0 at 0",
                        "work 1 to 1 at 0",
                        "finished 0 at 2",
                        "work 2 to 0 at 2",
                        "finished 2 at 4",
                        "work 3 to 0 at 4",
                        "finished 1 at 5",
                        "finished 3 at 6");
    }

    @Test
    void spareIsSentItsTaskOnlyIfTheFirstIsStillUnanswered() {
        String scenario = "batch = 1, deadline = 9ms, schemes = [{ type = hedged, after = %dms }]";
        assertThat(messages(scenario.formatted(1)))
                .containsExactly("work 0 to 0 at 0", "work 1 to 1 at 1", "finished 0 at 2", "finished 1 at 6");
        assertThat(messages(scenario.formatted(2))).containsExactly("work 0 to 0 at 0", "finished 0 at 2");
    }

    @Test
    void lateTaskDelaysTheServersNextUnlessTheCloseCancelsIt() {
        String scenario =
                "batch = 2, deadline = 6ms, interval = 3ms, rounds = 2, wait-for = 1, schemes = [uncoded], late-tasks = ";
        assertThat(messages(scenario + "finish"))
                .endsWith("work 3 to 1 at 3", "finished 1 at 5", "begun 3 at 5", "finished 2 at 5");
        assertThat(messages(scenario + "cancel"))
                .containsExactly(
                        "work 0 to 0 at 0",
                        "work 1 to 1 at 0",
                        "finished 0 at 2",
                        "stop 1 to 1 at 2",
                        "work 2 to 0 at 3",
                        "work 3 to 1 at 3",
                        "finished 2 at 5",
                        "stop 3 to 1 at 5");
    }
}
