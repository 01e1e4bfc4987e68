package dev.laggard.internal.run.prepare;

import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.events.EventTrial;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.model.tasks.WaitFor;
import dev.laggard.internal.model.training.Training;
import dev.laggard.internal.results.statistics.LossCurve;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.settings.Settings;
import java.util.List;
import java.util.stream.DoubleStream;

/** How a job is cut up to fit the heap and keep every lane busy. None of it changes a figure. */
public final class WorkSizes {
    /** Measured: an Akka actor with its mailbox, path and entry in its parent, and a task's replies with nothing in them. */
    private static final double SERVER_BYTES = 780;

    private static final double TASK_BYTES = 120;

    /** A server's queue in one slot of a block, and in a trial that runs event by event. */
    private static final double QUEUE_BYTES = 16;

    private static final double LINE_BYTES = 500;

    private static final double BASE_BYTES = 24 << 20;
    private static final double LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    /** Past these sizes a block falls out of the processor's caches, and a larger one is no faster. */
    private static final double BLOCK_RESULTS = 6.4e6;

    private static final double BLOCK_INPUTS = 2.5e5;

    /** A span is long enough to repay handing it over, and short enough that little is lost with it. */
    private static final double SPAN_TASKS = 4e6;

    /** One with no rows costs the submitter about a millisecond whatever its length, so that of a node takes a second or two. */
    private static final double SENT_TALLY_TASKS = 1e8;

    /** A task takes about this many times as long event by event, and this many in a block of one trial. */
    private static final double EVENT_COST = 50;

    private static final double ALONE_COST = 15;

    private static final double SENT_SPAN_BYTES = 1 << 20;

    /** The rows that wait to be written must fit the collector's survivor space, or they fill the old generation as garbage. */
    private static final double SPAN_BYTES = 1 << 18;

    /** The rows of long trials that are in hand at once. A trial that has more is run, and written, a part at a time. */
    private static final double LEAST_ROW_BYTES = 4 << 20;

    private static final double MOST_ROW_BYTES = 32 << 20;

    /** The most that any point needs: bytes for a lane, a trial's rows and the test rows, rounds in all, and parts of a trial. */
    private record Largest(double lane, double trial, double test, long rounds, int parts, int schemes) {}

    private final double heap = 0.8 * Runtime.getRuntime().maxMemory() - BASE_BYTES;
    private final AppConfig app;
    private final Mode mode;
    private volatile Largest largest = new Largest(0, 0, 0, 0, 1, 0);

    WorkSizes(AppConfig app, Mode mode) {
        this.app = app;
        this.mode = mode;
    }

    /** Takes note of a point, unless it is refused. */
    void admit(Point point, Settings settings) {
        largest = with(point, settings);
    }

    /** Refuses a point if one trial of it on one lane cannot fit. */
    void check(Point point, Settings settings) {
        with(point, settings);
    }

    private Largest with(Point point, Settings settings) {
        double serverWork = point.timing().rounds() > 1
                ? 16.0 * point.servers() * point.schemes().size()
                : 0;
        Largest larger = new Largest(
                Math.max(largest.lane(), mode.simulates() ? laneBytes(point, 1) : 0),
                Math.max(
                        largest.trial(),
                        trialBytes(point)
                                + serverWork
                                + point.training()
                                        .map(training -> LossCurve.BYTES
                                                * training.schedule().count()
                                                * point.schemes().size()
                                                / 2)
                                        .orElse(0.0)),
                Math.max(largest.test(), testBytes(point)),
                Math.max(
                        largest.rounds(),
                        (long) settings.integer("trials", 100) * point.timing().rounds()),
                Math.max(largest.parts(), (point.timing().rounds() - 1) / partRounds(point) + 1),
                point.schemes().size());
        String culprit = culprit(point).replaceFirst("batch|inputs", settings.has("matrices") ? "matrices" : "$0");
        if (largestArray(point, 1) > LARGEST_ARRAY) {
            throw settings.invalid(culprit, "makes one trial larger than any heap can hold. Lower it");
        }
        if (larger.lane() > room(larger)) {
            double needed = (larger.lane() - room(larger) + heap + BASE_BYTES) / 0.8;
            boolean inTrain = culprit.equals("test");
            throw (inTrain ? ((Section) settings).object("train") : settings)
                    .invalid(
                            culprit,
                            "makes this job need a heap of about " + megabytes(needed) + ", and there is "
                                    + megabytes((double) Runtime.getRuntime().maxMemory())
                                    + ". Lower it, or raise the heap with JAVA_OPTS=-Xmx"
                                    + (long) Math.ceil(1.1 * needed / (1 << 30)) + "g");
        }
        return larger;
    }

    /** How many lanes fit. */
    public int lanes() {
        return mode.live()
                ? 1
                : (int) Math.max(1, Math.min(app.threads(), room(largest) / Math.max(1, largest.lane())));
    }

    /** The bytes that a lane's unscored rounds may take, where they overlap. */
    public double queueRoom() {
        return room(largest) / lanes();
    }

    public int blockSize(Point point) {
        Point.Workload work = point.workload();
        double wanted = Math.min(
                BLOCK_RESULTS / point.mostTasks() / work.outputLength(),
                BLOCK_INPUTS / point.batch() / work.inputLength());
        int slots = mode.live()
                ? 1
                : app.blockSize() > 0 ? app.blockSize() : (int) Math.max(1, Math.min(TrialBlock.MAX_SLOTS, wanted));
        while (slots > 1
                && (laneBytes(point, slots) > 0.7 * room(largest) / lanes()
                        || largestArray(point, slots) > LARGEST_ARRAY)) {
            slots = slots * 3 / 4;
        }
        return slots;
    }

    /** Some trials in the spans to hand to the lanes, each of which should get no more than {@code share} of them. */
    public Iterable<Span> cut(Point point, Span trials, int share) {
        return trials.cut(spanTrials(point, trials, share), partRounds(point));
    }

    private int spanTrials(Point point, Span trials, int share) {
        Point.Workload work = point.workload();
        double cost = SchemeGroup.of(point, false).stream()
                .mapToDouble(group -> group.schemes().length
                        * switch (group.path()) {
                            case EVENTS -> EVENT_COST;
                            case BLOCKS_OF_ONE -> ALONE_COST;
                            case BLOCKS -> 1;
                        })
                .sum();
        double tasks = (point.mostTasks() + point.batch())
                * cost
                * point.timing().rounds()
                * Math.max(work.inputLength(), (double) Math.max(1, trials.patterns()) * work.outputLength());
        boolean hasRows = trials.wanted().hasRows();
        double affordable = (hasRows || mode.simulates() ? SPAN_TASKS : SENT_TALLY_TASKS) / tasks;
        int block = blockSize(point);
        int most = mode.live()
                ? 1
                : hasRows
                        ? fitting(point, Math.min(affordable, spanBytes() / trialBytes(point)))
                        : block * (int) Math.max(1, affordable / block);
        return Math.min(most, Math.max(share, app.blockSize()));
    }

    /** How many trials' rows a lane has in hand at once, where it only adds them up. */
    public int pieceTrials(Point point) {
        return fitting(point, SPAN_BYTES / trialBytes(point));
    }

    /** About so many trials, in whole blocks if their rows fit. */
    private int fitting(Point point, double trials) {
        int block = blockSize(point);
        return (int)
                Math.min(block * Math.max(1, Math.floor(trials / block)), Math.max(1, rowBytes() / trialBytes(point)));
    }

    /** How many spans may be under way or waiting their turn to be written. */
    int window(int lanes, boolean withRows) {
        double spanBytes = !withRows && !mode.estimates()
                ? SPAN_BYTES
                : Math.max(largest.trial(), Math.min(rowBytes(), Math.max(spanBytes(), 64 * largest.trial())));
        return (int) Math.max(2, Math.min(8.0 * lanes * largest.parts(), heap / 8 / spanBytes));
    }

    private double spanBytes() {
        return mode.simulates() ? SPAN_BYTES : SENT_SPAN_BYTES;
    }

    /** A submitter does not know its nodes' heaps. */
    private double rowBytes() {
        return mode.simulates() ? Math.max(LEAST_ROW_BYTES, Math.min(MOST_ROW_BYTES, heap / 64)) : LEAST_ROW_BYTES;
    }

    /** Whoever adds up the results also tests where training began, perhaps while the lanes are at another point. */
    private double room(Largest needs) {
        return heap
                - (mode.part() != Mode.Part.NODE
                        ? PointTally.bytes(needs.rounds(), needs.schemes()) + 2 * needs.trial() + needs.test()
                        : 0);
    }

    private static double testBytes(Point point) {
        return point.training().map(Training::testBytes).orElse(0.0);
    }

    private double laneBytes(Point point, int slots) {
        Point.Workload work = point.workload();
        double count = point.schemes().size();
        boolean closesEarly = point.schemes().stream()
                .anyMatch(labelled -> !labelled.waitFor().equals(WaitFor.Standing.ALL));
        double perTask = 9 + 8 * count * work.outputLength() + (closesEarly ? 8 : 0);
        List<SchemeGroup> groups = SchemeGroup.of(point, mode.live());
        long byEvents = groups.stream()
                .filter(group -> group.path() == SchemeGroup.Path.EVENTS)
                .count();
        double eventTask = EventTrial.TASK_BYTES
                + EventTrial.ATTEMPT_BYTES
                + 8.0 * work.outputLength()
                + (mode.live() ? 16.0 * work.inputLength() : 0);
        double perInput = 8 * ((2 + 3 * count) * work.inputLength() + (3 + count) * work.outputLength()) + 32;
        double descents = point.training().isPresent() ? 32 * count * work.outputLength() : 0;
        double queues = point.timing().queues() ? QUEUE_BYTES * groups.size() : 0;
        double perSlot = perTask * point.mostTasks()
                + queues * point.servers()
                + perInput * (point.batch() + 1)
                + descents
                + trialBytes(point);
        return (SERVER_BYTES + LINE_BYTES * byEvents + (point.timing().queues() ? 100.0 * groups.size() : 0))
                        * point.servers()
                + (byEvents > 0 ? eventTask * point.mostTasks() : 0)
                + testBytes(point)
                + (TASK_BYTES + 24 * count) * point.mostTasks()
                + slots * perSlot
                + point.schemes().stream()
                        .mapToDouble(labelled -> labelled.scheme().workspace(slots, work.outputLength()))
                        .max()
                        .orElseThrow();
    }

    /** What a trial's rows take at once. */
    private double trialBytes(Point point) {
        return partRounds(point) * roundBytes(point);
    }

    /** On the wall clock a trial stays whole, since its rounds must overlap. */
    private int partRounds(Point point) {
        return (int) Math.min(
                point.timing().rounds(), mode.live() ? Integer.MAX_VALUE : Math.max(1, rowBytes() / roundBytes(point)));
    }

    private double roundBytes(Point point) {
        return point.schemes().size()
                * (2 * Scores.ROW_BYTES
                        + (mode.estimates()
                                ? 48 + 16.0 * point.batch() * point.workload().outputLength()
                                : 0));
    }

    private double largestArray(Point point, int slots) {
        Point.Workload work = point.workload();
        double vectors =
                (double) slots * point.schemes().size() * Math.max(work.inputLength(), work.outputLength() + 1.0);
        double workspace = point.schemes().stream()
                .mapToDouble(labelled -> labelled.scheme().workspace(1, work.outputLength()))
                .max()
                .orElseThrow();
        return DoubleStream.of(
                        vectors,
                        workspace / 24,
                        (double) slots * partRounds(point) * point.schemes().size() * TrialColumn.ALL.size(),
                        mode.estimates() ? (double) point.batch() * work.outputLength() : 0)
                .max()
                .orElseThrow();
    }

    /** The setting that most needs lowering. */
    private String culprit(Point point) {
        if (testBytes(point) > laneBytes(point, 1) / 2) {
            return "test";
        }
        if (trialBytes(point) > laneBytes(point, 1) / 2) {
            return point.timing().rounds() > 1 ? "rounds" : "batch";
        }
        if (laneBytes(point, 1) < heap / 2) {
            return "trials";
        }
        if (point.workload().inputLength() > point.mostTasks()) {
            return "inputs";
        }
        return point.mostTasks() > 4L * point.servers() ? "schemes" : "servers";
    }

    private static String megabytes(double bytes) {
        return Numbers.grouped(Math.round(bytes / (1 << 20))) + " MB";
    }
}
