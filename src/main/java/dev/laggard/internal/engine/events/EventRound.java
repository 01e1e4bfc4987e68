package dev.laggard.internal.engine.events;

import dev.laggard.internal.engine.lane.Alarm;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Encoder;
import dev.laggard.internal.engine.lane.Phase;
import dev.laggard.internal.engine.rows.ClosedRound;
import dev.laggard.internal.engine.rows.Decoded;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.WaitFor;
import dev.laggard.policy.OpenRound;
import dev.laggard.policy.OpenTask;
import dev.laggard.policy.Timer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One round, from its start to its close. Every reply at the instant of the close counts. */
final class EventRound implements OpenRound {

    private enum Stage {
        OPEN,
        /** It closes at this instant, once the replies are in. */
        CLOSING,
        CLOSED,
        /** Its policy has heard of the close. */
        PAST
    }

    final EventFleet fleet;
    final RoundJobs jobs;
    final Encoder.Encoded encoded;
    long timersSet;

    /** What its decoder made of it, from then until its figures are final. */
    @Nullable
    Decoded decoded;

    private final EventTrial trial;
    private final int number;
    private final long start;
    final long deadline;
    private final EventTask[] tasks;
    private final double[][] results;
    private final WaitFor waitFor;
    private final IntPredicate isEnoughWith;
    private final Timers timers;

    /** The tasks that count and have no reply. A spare's counts only once it is sent. */
    private final BitSet stragglers = new BitSet();

    private final BitSet answered = new BitSet();
    private int replies;
    private boolean sparesPlaced;

    /** Its work that waits at a server. Its policy may yet cancel that, so its server time is not yet known. */
    private int unbegun;

    /** Its timers, and its open tasks' attempts at servers: all that could bring it a reply, but for what its policy keeps back. */
    private int expected;

    private Stage stage = Stage.OPEN;

    private @Nullable Alarm stall;
    private long lastReply;
    private long latency;

    EventRound(EventTrial trial, EventFleet fleet, int number, Encoder.Encoded encoded, RoundDraws draws) {
        this.trial = trial;
        this.fleet = fleet;
        this.number = number;
        this.encoded = encoded;
        start = fleet.now();
        lastReply = start;
        deadline = Clock.plus(start, trial.point.timing().deadline());
        jobs = new RoundJobs(trial.scheme.scheme(), encoding().roster(), draws);
        int[] ownServers = encoding().roster().serversByTask();
        tasks = new EventTask[ownServers.length];
        for (int task = 0; task < tasks.length; task++) {
            tasks[task] = new EventTask(this, task, ownServers[task]);
        }
        results = new double[tasks.length][];
        waitFor = encoding().closing(trial.scheme.waitFor());
        isEnoughWith = waitFor.follower();
        timers = new Timers(fleet, this);
    }

    /** Has its tasks placed. A spare's is placed later, if the task that it backs up is still unanswered. */
    void open() {
        Roster roster = encoding().roster();
        stragglers.set(0, roster.firstTasks());
        for (int task = 0; task < roster.firstTasks(); task++) {
            place(tasks[task]);
        }
        for (int spare = roster.firstServers(); spare < roster.servers(); spare++) {
            tasks[roster.backedUpBy(spare)].after(roster.sparesAfter().orElseThrow(), this::placeSpares);
        }
        if (tasks.length == 0 || waitFor.isMetByNone()) {
            close();
        }
        expect(0);
    }

    /** All go at once, on the timer of the first task that needs one. */
    private void placeSpares() {
        Roster roster = encoding().roster();
        for (int spare = roster.firstServers(); spare < roster.servers() && !sparesPlaced; spare++) {
            if (!answered.get(roster.backedUpBy(spare))) {
                place(tasks[roster.task(spare, 0)]);
            }
        }
        sparesPlaced = true;
    }

    private void place(EventTask task) {
        stragglers.set(task.number());
        task.placed = fleet.now();
        fleet.guard(() -> fleet.dispatcher.place(task));
    }

    @Override
    public int number() {
        return number;
    }

    @Override
    public long start() {
        return start;
    }

    @Override
    public List<OpenTask> tasks() {
        return Collections.unmodifiableList(Arrays.asList(tasks));
    }

    @Override
    public int replies() {
        return replies;
    }

    @Override
    public Timer after(long nanos, Runnable action) {
        return isClosed() ? () -> {} : timers.set(nanos, action);
    }

    @Override
    public void close() {
        if (stage == Stage.OPEN) {
            stage = Stage.CLOSING;
            fleet.agenda.at(fleet.now(), Phase.CLOSE, number, this::onClose);
        }
    }

    /** Its deadline has come. */
    void expire() {
        if (stage == Stage.OPEN) {
            onClose();
        }
    }

    /** What a server is to compute for an attempt, or null if its reply could not be in time. */
    ServerQueue.@Nullable Task orders(EventAttempt attempt) {
        return attempt.nanos > deadline - attempt.sent ? null : trial.orders(encoded.orders(), attempt.task.number());
    }

    /** Takes a reply, and tells whether it answered its task. */
    boolean answer(EventAttempt attempt, double[] result) {
        int task = attempt.task.number();
        if (!attempt.task.isOpen() || fleet.now() > deadline) {
            return false;
        }
        attempt.answered = true;
        results[task] = result;
        answered.set(task);
        stragglers.clear(task);
        replies++;
        lastReply = fleet.now();
        if (stage == Stage.OPEN && (stragglers.isEmpty() || isEnoughWith.test(task))) {
            close();
        }
        attempt.task.end();
        return true;
    }

    /** Counts something that could bring a reply, or no longer can. With no deadline, the round closes once there is nothing. */
    void expect(int change) {
        expected += change;
        if (expected == 0
                && stage == Stage.OPEN
                && stall == null
                && !trial.point.timing().hasDeadline()) {
            stall = fleet.agenda.at(fleet.now(), Phase.STALL, number, () -> {
                stall = null;
                if (expected == 0 && !hasWaitingTask()) {
                    close();
                }
            });
        }
    }

    /** Those that wait are most often the last. */
    private boolean hasWaitingTask() {
        for (int task = stragglers.length() - 1; task >= 0; task = stragglers.previousSetBit(task - 1)) {
            if (tasks[task].isWaiting()) {
                return true;
            }
        }
        return false;
    }

    /** With no deadline, the one that stands in for it is 146 years on, and then the last reply is taken for the close. */
    private void onClose() {
        boolean pastClock = stage == Stage.OPEN && !trial.point.timing().hasDeadline();
        latency = (pastClock ? lastReply : Math.min(fleet.now(), deadline)) - start;
        stage = Stage.CLOSED;
        if (stall != null) {
            stall.cancel();
        }
        timers.cancelAll();
        for (int task = stragglers.nextSetBit(0); task >= 0; task = stragglers.nextSetBit(task + 1)) {
            tasks[task].end();
        }
        for (Job job : jobs.all()) {
            if (job.lost || trial.point.timing().cancelLate()) {
                fleet.cancel(job);
            }
        }
        fleet.closed(this);
        stage = Stage.PAST;
        trial.closed(this, pastClock);
    }

    void countUnbegun(int change) {
        unbegun += change;
        if (unbegun == 0 && decoded != null) {
            trial.scoreWhenFinal(this);
        }
    }

    boolean hasUnbegun() {
        return unbegun > 0;
    }

    boolean isClosed() {
        return stage == Stage.CLOSED || stage == Stage.PAST;
    }

    /** Whether its close is yet to be set. */
    boolean isOpen() {
        return stage == Stage.OPEN;
    }

    boolean isPast() {
        return stage == Stage.PAST;
    }

    boolean isAnswered(int task) {
        return answered.get(task);
    }

    /** Its tasks and attempts. */
    long size() {
        return (long) tasks.length + jobs.attempts();
    }

    long latency() {
        return latency;
    }

    BlockScheme.Encoding encoding() {
        return encoded.orders().encodings()[0];
    }

    /** The replies by task, with zeros where there is none. */
    Sheet results() {
        double[] silence = new double[trial.point.workload().outputLength()];
        for (int task = answered.nextClearBit(0); task < results.length; task = answered.nextClearBit(task + 1)) {
            results[task] = silence;
        }
        return new Sheet(results, 1, silence.length);
    }

    /** How it went, given its server time. */
    ClosedRound outcome(BlockScheme.RoundKey key, long busy) {
        return new ClosedRound(
                trial.point,
                key,
                encoded.truth(),
                encoding().roster(),
                new ReplySet[] {new ReplySet(tasks.length, answered, stragglers)},
                new int[] {jobs.attempts()},
                new ClosedRound.Times(new long[] {start}, new long[] {latency}, new long[] {busy}));
    }
}
