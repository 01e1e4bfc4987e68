package dev.laggard.internal.engine.actors;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import dev.laggard.internal.engine.lane.Lane;
import dev.laggard.internal.engine.lane.Ledger;
import dev.laggard.internal.engine.lane.Replies;
import dev.laggard.internal.engine.lane.ReplyBuffers;
import dev.laggard.internal.engine.lane.SchemeGroup;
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
import org.junit.jupiter.api.Test;

/** What a server and the coordinator say, and in which order. */
class MessageOrderTest {
    private static final long MS = 1_000_000;
    private static final String TWO_SERVERS =
            "servers = 2, latency { type = groups, parts = [{ share = 1, model { type = constant, time = 2ms } }, { share = 1, model { type = constant, time = 5ms } }] }\n";

    /** Every message to a server and every reply, with the clock's time in ms. */
    private static List<String> messages(String scenario) {
        Point point = Fixtures.plan(TWO_SERVERS + scenario).point(0);
        try (LanePool pool = new LanePool(AppConfig.load(List.of()), 1, false)) {
            return pool.onLane(lane -> new Stage(lane).play(point)).join();
        }
    }

    private static final class Stage {
        private final List<String> said = new ArrayList<>();
        private final Lane lane;
        private final Ledger ledger = new Ledger();
        private final VirtualClock clock = new VirtualClock(this::arrive);
        private final List<ActorRef<Server.Command>> servers = new ArrayList<>();
        private final ActorRef<Coordinator.Command> coordinator;

        Stage(Lane lane) {
            this.lane = lane;
            ServerContext context = new ServerContext(clock, ReplyBuffers.FRESH, ledger);
            for (int number = 0; number < 2; number++) {
                servers.add(lane.spawn(new Server(number, context, failure -> said.add(failure.toString()))));
            }
            coordinator = lane.spawn(Coordinator.create(clock, this::send, failure -> said.add(failure.toString())));
        }

        private void send(int server, Server.Command command) {
            String what = command instanceof Tasks tasks
                    ? "tasks of round " + tasks.round().number()
                    : "cancel";
            said.add(what + " to " + server + " at " + clock.now() / MS);
            servers.get(server).tell(command);
        }

        private void arrive(List<Replies> replies, long now) {
            replies.stream()
                    .filter(reply -> reply.slots() != 0 && reply.arrival(0) <= now)
                    .forEach(reply -> said.add("reply to task " + reply.task() + " at " + reply.arrival(0) / MS));
            coordinator.tell(new Coordinator.Arrivals(replies, now));
        }

        List<String> play(Point point) {
            Span span = GridPoint.of(point).span(0, 1);
            TrialBlock block =
                    new TrialBlock(point, span, SpanResult.of(Scores.blank(span, 1, TrialColumns.USUAL, false, false)));
            RoundSeries rounds =
                    new RoundSeries(1, block, SchemeGroup.of(point, true).get(0), clock, ledger, TaskObserver.NONE);
            coordinator.tell(new Coordinator.Run(rounds));
            while (!rounds.isOver()) {
                assertThat(clock.advance(lane)).as("%s", said).isTrue();
            }
            return said;
        }
    }

    @Test
    void serverGetsAllItsTasksAtOnceAndRepliesAfterEachThatIsInTime() {
        assertThat(messages("batch = 4, deadline = 6ms, schemes = [uncoded]"))
                .containsExactly(
                        "tasks of round 0 to 0 at 0",
                        "tasks of round 0 to 1 at 0",
                        "reply to task 0 at 2",
                        "reply to task 1 at 4",
                        "reply to task 2 at 5");
    }

    @Test
    void spareIsSentItsTaskOnlyIfTheFirstIsStillUnanswered() {
        String scenario = "batch = 1, deadline = 9ms, schemes = [{ type = hedged, after = %dms }]";
        assertThat(messages(scenario.formatted(1)))
                .containsExactly(
                        "tasks of round 0 to 0 at 0",
                        "tasks of round 0 to 1 at 1",
                        "reply to task 0 at 2",
                        "reply to task 1 at 6");
        assertThat(messages(scenario.formatted(2)))
                .containsExactly("tasks of round 0 to 0 at 0", "reply to task 0 at 2");
    }

    @Test
    void lateTaskDelaysTheServersNextUnlessTheCloseCancelsIt() {
        String scenario =
                "batch = 2, deadline = 6ms, interval = 3ms, rounds = 2, wait-for = 1, schemes = [uncoded], late-tasks = ";
        assertThat(messages(scenario + "finish")).endsWith("tasks of round 1 to 1 at 0", "reply to task 0 at 2");
        assertThat(messages(scenario + "cancel"))
                .containsSubsequence(
                        "reply to task 1 at 5",
                        "cancel to 0 at 6",
                        "cancel to 1 at 6",
                        "tasks of round 1 to 0 at 0",
                        "reply to task 1 at 5");
    }
}
