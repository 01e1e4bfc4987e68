package dev.laggard.internal.engine.events;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.lane.Alarm;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Decode;
import dev.laggard.internal.engine.lane.Encoder;
import dev.laggard.internal.engine.lane.Lane;
import dev.laggard.internal.engine.lane.Orders;
import dev.laggard.internal.engine.lane.Phase;
import dev.laggard.internal.engine.lane.RoundStarts;
import dev.laggard.internal.engine.lane.Rounds;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.rows.Decoded;
import dev.laggard.internal.engine.rows.Scorer;
import dev.laggard.internal.scenario.plan.Point;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/**
 * One scheme's trial, one event at a time, on either clock. It starts the rounds, has each decoded as it closes, and scores it once its
 * server time is final. A later round can delay an earlier one's copies, so it runs on past the span in hand, and keeps what it finds.
 */
public final class EventTrial implements Rounds {

    /**
     * Where it runs.
     *
     * @param live whether the servers are on other threads or nodes, and so may never report
     * @param room the bytes that its unscored rounds may take
     */
    public record Setting(Clock clock, boolean live, double room) {}

    /** Measured: a task, and an attempt with its messages and its places in queues, without their numbers. */
    public static final int TASK_BYTES = 200;

    public static final int ATTEMPT_BYTES = 450;
    private static final int ROUND_BYTES = 1_500;

    final Point point;
    final Point.Labelled scheme;
    private final ServerQueue.TrialId id;
    private final int schemeNumber;
    private final Wiring wiring;
    private final Setting setting;
    private final Encoder encoder;
    private final RoundStarts starts;
    private final IntFunction<RoundDraws> draws;

    /** Oldest first. */
    private final Set<EventRound> open = new LinkedHashSet<>();

    private final Map<Integer, EventRound> decoding = new HashMap<>();

    /** Rounds that are final, but belong to a later span. */
    private final Queue<EventRound> ahead = new PriorityQueue<>(Comparator.comparingInt(EventRound::number));

    private TrialBlock block;
    private @Nullable EventFleet fleet;
    private @Nullable Alarm quiet;
    private boolean watchesDeadline;
    private int started;
    private int scored;
    private double held;

    /** The {@code serial} is one that the coordinator has given no other trial. */
    public EventTrial(long serial, TrialBlock block, SchemeGroup group, Wiring wiring, Setting setting) {
        this.block = block;
        this.wiring = wiring;
        this.setting = setting;
        id = new ServerQueue.TrialId(serial, group.number());
        point = block.point();
        schemeNumber = group.schemes()[0];
        scheme = point.schemes().get(schemeNumber);
        encoder = new Encoder(block, group);
        starts = new RoundStarts(block);
        draws = RoundDraws.ofTrial(point, block.trial(0));
    }

    @Override
    public void run(TrialBlock part) {
        block = part;
        if (started == 0) {
            starts.next(new long[1]);
            start();
        }
        while (!ahead.isEmpty() && ahead.element().number() < block.span().endRound()) {
            score(ahead.remove());
        }
    }

    @Override
    public void on(Command command) {
        if (fleet == null || scored == point.timing().rounds()) {
            return;
        }
        if (command instanceof Alarm alarm) {
            alarm.run();
        } else if (command instanceof ServerQueue.Report report) {
            fleet.hear(report);
        } else if (command instanceof Scored done) {
            decoded(requireNonNull(decoding.remove(done.round())), done.decoded());
        }
    }

    @Override
    public boolean hasScored(int rounds) {
        return scored == rounds;
    }

    public Clock clock() {
        return setting.clock();
    }

    @Override
    public boolean advance(Lane lane) {
        return setting.clock().advance(lane);
    }

    /** A round starts once its tasks are made. So on the wall clock, encoding is no part of its time. */
    private void start() {
        Encoder.Encoded encoded = encoder.encode(block.key(started));
        if (fleet == null) {
            fleet = new EventFleet(
                    this,
                    id,
                    new Agenda(setting.clock(), wiring.coordinator()::accept),
                    wiring.servers(),
                    block,
                    scheme);
        } else {
            fleet.agenda.reach(setting.clock().now());
        }
        EventRound round = new EventRound(this, fleet, started, encoded, draws.apply(started));
        started++;
        open.add(round);
        watchDeadline();
        hold(bytes(round));
        round.open();
        closeOldestIfQuiet();
        if (!starts.followCloses()) {
            scheduleAfter(round);
        }
    }

    /** Deadlines come in the order of the rounds, so one alarm serves: for the round that is the oldest when it is set. */
    private void watchDeadline() {
        if (!watchesDeadline) {
            EventRound oldest =
                    open.stream().filter(EventRound::isOpen).findFirst().orElse(null);
            if (oldest == null) {
                return;
            }
            watchesDeadline = true;
            oldest.fleet.agenda.at(oldest.deadline, Phase.CLOSE, oldest.number(), () -> {
                watchesDeadline = false;
                oldest.expire();
                watchDeadline();
            });
        }
    }

    private void scheduleAfter(EventRound round) {
        if (started < point.timing().rounds()) {
            long lasted = setting.live() ? round.latency() : round.fleet.now() - round.start();
            round.fleet.agenda.at(starts.next(new long[] {lasted})[0], Phase.START, 0, this::start);
        }
    }

    /** On the wall clock a task is written out, so that it shares nothing with the encoder. */
    ServerQueue.Task orders(Orders orders, int task) {
        return new ServerQueue.Task(
                point, setting.live() ? orders.writtenOut(task, point.workload().inputLength()) : orders, task);
    }

    /** Where tasks wait for servers that only a close can free, the oldest round closes. */
    void closeOldestIfQuiet() {
        EventFleet own = fleet;
        if (own != null
                && own.isQuiet()
                && quiet == null
                && !open.isEmpty()
                && !point.timing().hasDeadline()) {
            quiet = own.agenda.at(own.now(), Phase.STALL, Integer.MAX_VALUE, () -> {
                quiet = null;
                if (own.isQuiet()) {
                    open.iterator().next().close();
                }
            });
        }
    }

    void closed(EventRound round, boolean pastClock) {
        open.remove(round);
        if (open.isEmpty() && quiet != null) {
            quiet.cancel();
            quiet = null;
        }
        closeOldestIfQuiet();
        if (pastClock) {
            block.loads()[schemeNumber].addPastClock(1);
        }
        decoding.put(round.number(), round);
        wiring.decoders()
                .accept(new Decode(
                        Scorer.NONE,
                        schemeNumber,
                        round.encoding(),
                        round.results(),
                        round.jobs.repliers(point.servers()),
                        round.outcome(block.key(round.number()), 0),
                        encoder.descents(),
                        wiring.observer()));
    }

    /** The next round may need this one's step of training, so one that follows a close is scheduled only now. */
    private void decoded(EventRound round, Decoded decoded) {
        encoder.follow(decoded);
        round.decoded = decoded;
        if (starts.followCloses()) {
            scheduleAfter(round);
        }
        scoreWhenFinal(round);
    }

    /** A lost node would never say that its work had begun, so on the wall clock a round is final at its close. */
    void scoreWhenFinal(EventRound round) {
        if (round.hasUnbegun() && !setting.live()) {
            return;
        }
        if (round.number() < block.span().endRound()) {
            score(round);
        } else {
            ahead.add(round);
        }
    }

    private void score(EventRound round) {
        Decoded decoded = requireNonNull(round.decoded);
        round.decoded = null;
        boolean counted =
                point.timing().rounds() > 1 && round.number() >= point.timing().warmUp();
        long busy = round.jobs.account(counted ? block.loads()[schemeNumber] : null, wiring.observer());
        block.scorer().score(round.outcome(block.key(round.number()), busy), schemeNumber, replied -> decoded);
        held -= bytes(round);
        if (++scored == point.timing().rounds()) {
            round.fleet.stop();
        }
    }

    private double bytes(EventRound round) {
        Point.Workload work = point.workload();
        return ROUND_BYTES
                + round.tasks().size() * (TASK_BYTES + 8.0 * work.outputLength())
                + (double) ATTEMPT_BYTES * round.jobs.attempts()
                + work.batch() * (100 + 8.0 * (work.inputLength() + 2 * work.outputLength()));
    }

    /** Counts memory that is kept until a round is scored. */
    void hold(double bytes) {
        held += bytes;
        if (held > setting.room()) {
            throw new Failure(Causes.quote(scheme.label()) + " has outgrown the heap, with "
                    + Numbers.count(started - scored, "round")
                    + " unfinished. "
                    + (started - scored > 1
                            ? "Its queues keep growing: raise interval or servers, set a deadline with late-tasks = cancel, or lower rounds"
                            : "It makes too many attempts: lower those, or the tasks")
                    + ". Or raise the heap with JAVA_OPTS=-Xmx.");
        }
    }
}
