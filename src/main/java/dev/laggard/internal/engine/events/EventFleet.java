package dev.laggard.internal.engine.events;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.lane.Servers;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.policy.Dispatcher;
import dev.laggard.policy.Fleet;
import dev.laggard.policy.OpenTask;
import dev.laggard.policy.Timer;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The coordinator's side of its servers: it sends and cancels their work, hears their reports, and tells the policy. */
final class EventFleet implements Fleet {

    /** A policy may set this many timers in a round, and {@link #TIMERS_EACH} more for each task and attempt. */
    private static final int FREE_TIMERS = 1_000_000;

    private static final int TIMERS_EACH = 10;

    final Agenda agenda;
    final Dispatcher dispatcher;
    private final EventTrial trial;
    private final ServerQueue.TrialId id;
    private final Servers servers;
    private final String name;
    private final Loads loads;
    private final RandomGenerator random;
    private final Timers timers = new Timers(this, null);

    private final Outstanding atServers;
    private final int size;
    private long jobs;

    /** The work at the servers and the policy's timers: all that could still make anything happen, but for new rounds. */
    private long pending;

    /** The fleet's own timers since the last attempt or close. */
    private long idleTimers;

    EventFleet(
            EventTrial trial,
            ServerQueue.TrialId id,
            Agenda agenda,
            Servers servers,
            TrialBlock block,
            Point.Labelled scheme) {
        this.trial = trial;
        this.id = id;
        this.agenda = agenda;
        this.servers = servers;
        size = block.point().servers();
        loads = new Loads(size);
        atServers = new Outstanding(size);
        random = new KeyedRandom(Keys.policy(block.point().seed(), block.trial(0), scheme.label()));
        name = scheme.policy().map(Point.NamedPolicy::name).orElse("The simulation");
        dispatcher = scheme.policy()
                .map(own -> Failure.guard(name, () -> own.policy().start(this)))
                .orElse(task -> task.sendTo(task.server()));
    }

    @Override
    public int servers() {
        return size;
    }

    @Override
    public long now() {
        return agenda.now();
    }

    @Override
    public boolean hasMoreNow() {
        return agenda.hasMoreNow();
    }

    @Override
    public int load(int server) {
        return loads.of(real(server));
    }

    @Override
    public OptionalInt leastLoaded(OpenTask task) {
        return loads.anyLeast(((EventTask) task).attempts, random);
    }

    @Override
    public OptionalInt leastLoaded(OpenTask task, int first) {
        return loads.firstLeast(((EventTask) task).attempts, real(first));
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public Timer after(long nanos, Runnable action) {
        return timers.set(nanos, action);
    }

    @Nullable
    EventAttempt send(EventTask task, int server) {
        if (task.wasSentTo(real(server)) || !task.isOpen()) {
            return null;
        }
        EventRound round = task.round();
        RoundJobs.Share share = round.jobs.share(server);
        Job setup = round.jobs.setUp(round, share, jobs);
        jobs += setup == null ? 0 : 1;
        if (setup != null && deliver(setup, null)) {
            begin(setup);
        }
        EventAttempt attempt = round.jobs.attempt(task, share, jobs++);
        task.add(attempt);
        trial.hold(EventTrial.ATTEMPT_BYTES);
        loads.add(server, 1);
        idleTimers = 0;
        boolean begins = deliver(attempt, round.orders(attempt));
        guard(() -> dispatcher.onSend(attempt));
        if (begins) {
            begin(attempt);
        }
        return attempt;
    }

    /** Hands a job to its server unless it is lost, and tells whether it begins at once. That needs no report. */
    private boolean deliver(Job job, ServerQueue.@Nullable Task task) {
        if (job.nanos == RoundDraws.LOST) {
            job.lost = true;
            job.state = Job.State.LOST;
            job.share.silent = true;
            return false;
        }
        boolean waits = atServers.hasAny(job.server());
        atServers.add(job);
        count(job, 1);
        job.round.countUnbegun(1);
        servers.send(job.server(), new ServerQueue.Work(id, job.id, job.nanos, waits, task));
        return !waits;
    }

    /** A report may be of an earlier trial, or may have crossed a cancellation. */
    void hear(ServerQueue.Report report) {
        if (!report.trial().equals(id)) {
            return;
        }
        agenda.reach(report.time());
        Job finished = atServers.find(report.server(), report.finished());
        if (finished != null) {
            begin(finished);
            finish(finished, report.result());
        }
        Job begun = atServers.find(report.server(), report.begun());
        if (begun != null) {
            begin(begun);
        }
        if (finished instanceof EventAttempt) {
            if (hasMoreNow()) {
                tellIfFree(report.server());
            } else {
                tellNowIfFree(report.server());
            }
        }
    }

    private void begin(Job job) {
        if (job.state == Job.State.SENT) {
            job.state = Job.State.BEGUN;
            job.begun = now();
            if (job instanceof EventAttempt attempt) {
                guard(() -> dispatcher.onBegin(attempt));
            }
            job.round.countUnbegun(-1);
        }
    }

    private void finish(Job job, double @Nullable [] result) {
        if (!job.isAtServer()) {
            return;
        }
        end(job, Job.State.FINISHED);
        if (job instanceof EventAttempt attempt) {
            loads.add(job.server(), -1);
            if (result != null && job.round.answer(attempt, result)) {
                guard(() -> dispatcher.onReply(attempt));
            }
        }
    }

    void cancel(Job job) {
        Job.State was = job.state;
        if (was == Job.State.FINISHED || was == Job.State.CANCELLED) {
            return;
        }
        end(job, Job.State.CANCELLED);
        if (was != Job.State.LOST) {
            servers.send(job.server(), new ServerQueue.Stop(id, job.id));
        }
        if (job instanceof EventAttempt) {
            loads.add(job.server(), -1);
            tellIfFree(job.server());
            dropNeedlessSetUp(job);
        }
        if (was == Job.State.SENT) {
            job.round.countUnbegun(-1);
        }
    }

    /** A set-up with no attempt left behind it is cancelled, and paid anew if another comes. */
    private void dropNeedlessSetUp(Job cancelled) {
        Job setup = cancelled.share.setup;
        if (!cancelled.lost && setup != null && setup.isAtServer() && cancelled.share.atServer == 1) {
            cancelled.share.setup = null;
            cancel(setup);
        }
    }

    private void end(Job job, Job.State state) {
        if (job.isAtServer()) {
            atServers.remove(job);
            count(job, -1);
        }
        job.state = state;
        job.ended = now();
    }

    private void count(Job job, int change) {

        job.share.atServer += change;
        countPending(change);
        if (job instanceof EventAttempt attempt) {
            attempt.task.countAtServers(change);
        }
    }

    private void tellIfFree(int server) {
        if (loads.of(server) == 0) {
            agenda.after(0, () -> tellNowIfFree(server));
        }
    }

    private void tellNowIfFree(int server) {
        if (loads.of(server) == 0) {
            guard(() -> dispatcher.onFree(server));
        }
    }

    void closed(EventRound round) {
        idleTimers = 0;
        guard(() -> dispatcher.onClose(round));
    }

    void countPending(int change) {
        pending += change;
        if (pending == 0) {
            trial.closeOldestIfQuiet();
        }
    }

    /** Whether nothing can happen until a round starts or closes. */
    boolean isQuiet() {
        return pending == 0;
    }

    /** Counts a new timer of a round, or else of the fleet. */
    void limitTimers(@Nullable EventRound round) {
        if (round == null
                ? ++idleTimers > FREE_TIMERS + (long) TIMERS_EACH * servers()
                : ++round.timersSet > FREE_TIMERS + TIMERS_EACH * round.size()) {
            throw new IllegalStateException(
                    "it sets timers without end, and has passed the limit of " + Numbers.grouped(FREE_TIMERS)
                            + (round == null
                                    ? " with no attempt and no close between them"
                                    : " in a round, with " + TIMERS_EACH + " more for each task and attempt"));
        }
    }

    void stop() {
        timers.cancelAll();
    }

    /** Calls the policy, and names it if it throws. */
    void guard(Runnable call) {
        try {
            call.run();
        } catch (Throwable thrown) {
            throw Failure.of(name, thrown);
        }
    }

    private int real(int server) {
        if (server < 0 || server >= servers()) {
            throw new IllegalArgumentException(
                    "it named server " + server + ", and the servers are numbered from 0 to " + (servers() - 1));
        }
        return server;
    }
}
