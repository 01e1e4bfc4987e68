package dev.laggard.internal.model.schemes;

import static java.util.Objects.requireNonNull;

import dev.laggard.coding.Assignment;
import dev.laggard.coding.Batch;
import dev.laggard.coding.Code;
import dev.laggard.coding.Exactness;
import dev.laggard.coding.Matrices;
import dev.laggard.coding.Task;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Shape;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.WaitFor;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A {@link Code} at one point. Each round has its own tasks, so it runs in blocks of one trial. */
final class AssignedScheme implements BlockScheme {
    /** A task, its array of inputs, its place in the roster and its reply's copy, all without their numbers. */
    private static final double TASK_BYTES = 130;

    /** A round that needs more of the heap than this is not tried, since its point is about to be refused. */
    private static final double HEAP_SHARE = 0.8;

    private record Given(Size size, double[][] inputs, RandomGenerator random) implements Batch {
        @Override
        public int servers() {
            return size.servers();
        }

        @Override
        public int batch() {
            return size.batch();
        }

        @Override
        public int sumOf() {
            return size.sumOf();
        }

        @Override
        public int inputLength() {
            return size.inputLength();
        }

        @Override
        public Optional<Matrices> matrices() {
            return size.matrices();
        }

        @Override
        public boolean isLinear() {
            return size.isLinear();
        }

        @Override
        public boolean waitsForEnough() {
            return size.waitsForEnough();
        }
    }

    /** What one round showed of the size of all. */
    private record Measured(int tasks, double terms, int runPlaces) {}

    private final GuardedCode code;
    private final Size size;
    private final double declaredBytes;
    private @Nullable Measured measured;

    AssignedScheme(GuardedCode code, Size size) {
        this.code = code;
        this.size = size;
        declaredBytes = code.bytes(size);
    }

    @Override
    public Encoding encode(Sheet inputs, RoundKey roundKey) {
        Assignment assignment = assign(inputs.vectors(0), roundKey);
        if (assignment.tasks().size() > Assignment.MOST_TASKS) {
            throw new Failure(
                    code.name() + " gave " + Numbers.count(assignment.tasks().size(), "task")
                            + " in a round, past the limit of " + Numbers.grouped(Assignment.MOST_TASKS) + ".");
        }
        return new Assigned(assignment);
    }

    private Assignment assign(double[][] inputs, RoundKey roundKey) {
        long key = Keys.code(roundKey.seed(), roundKey.firstTrial(), roundKey.round(), size.label());
        return code.assign(new Given(size, inputs, new KeyedRandom(key)));
    }

    @Override
    public Optional<Roster> roster() {
        return Optional.empty();
    }

    @Override
    public int tasks() {
        return measured().tasks();
    }

    @Override
    public int runPlaces() {
        return measured().runPlaces();
    }

    @Override
    public WaitFor enough() {
        return WaitFor.Standing.ROUNDS_OWN;
    }

    @Override
    public Optional<Exactness> exactness() {
        return code.exactness(size);
    }

    @Override
    public double workspace(int slots, int width) {
        return Math.max(
                        declaredBytes,
                        tasks() * (TASK_BYTES + 8.0 * size.inputLength())
                                + 12 * measured().terms())
                + 16.0 * width * tasks();
    }

    private synchronized Measured measured() {
        if (measured == null) {
            measured = measure();
        }
        return measured;
    }

    private Measured measure() {
        Measured unknown = new Measured(size.servers(), size.servers(), 0);
        if (declaredBytes + 24.0 * size.batch() * size.inputLength()
                > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
            return unknown;
        }
        try {
            double[][] drawn = size.inputs().draw(size.batch(), new KeyedRandom(0));
            List<Task> tasks = assign(new Sheet(drawn, 1, size.inputLength()).vectors(0), new RoundKey(0, 0, 0))
                    .tasks();
            boolean oneEach = tasks.size() == size.servers()
                    && tasks.stream().mapToInt(Task::server).distinct().count() == size.servers();
            return new Measured(
                    tasks.size(), tasks.stream().mapToDouble(Task::terms).sum(), oneEach ? size.servers() : 0);
        } catch (Failure thatTheRunWillMeetAndReport) {
            return unknown;
        }
    }

    private final class Assigned implements Encoding {
        private final Assignment assignment;
        private final Roster roster;

        Assigned(Assignment assignment) {
            this.assignment = assignment;
            roster = new ListedRoster(assignment.tasks());
        }

        @Override
        public Roster roster() {
            return roster;
        }

        @Override
        public void input(int task, int term, double[] into) {
            double[] input = assignment.tasks().get(task).input(term);
            System.arraycopy(input, 0, into, 0, input.length);
        }

        @Override
        public int terms(int task) {
            return assignment.tasks().get(task).terms();
        }

        @Override
        public double weight(int task, int term) {
            return assignment.tasks().get(task).weight(term);
        }

        @Override
        public WaitFor closing(WaitFor rule) {
            if (!rule.equals(WaitFor.Standing.ROUNDS_OWN)) {
                return rule;
            }
            return assignment
                    .followers()
                    .<WaitFor>map(followers -> new WaitFor.Followed(() -> guarded(followers)))
                    .orElseGet(() -> new WaitFor.Tested(
                            replied -> Failure.guard(code.name(), () -> assignment.isEnough(replied))));
        }

        private IntPredicate guarded(Supplier<IntPredicate> followers) {
            IntPredicate follower = Failure.guard(code.name(), followers);
            return task -> Failure.guard(code.name(), () -> follower.test(task));
        }

        @Override
        public Decoding decode(Sheet results, ReplySet[] replySets) {
            double[] @Nullable [] replies = results.vectors(0, replySets[0].answered());
            double[] @Nullable [] rows = Failure.guard(
                    code.name(),
                    () -> requireNonNull(assignment.decoder().decode(replies), "its decoder returned null"));
            int inputsEach = rows.length == size.batch() / size.sumOf() ? size.sumOf() : 1;
            String each = size.sumOf() == 1 ? "input" : "input, or else one for each sum of " + size.sumOf();
            new Shape(code.name(), "output", size.batch() / inputsEach, each, results.width(), "a reply").require(rows);
            Sheet estimates = Sheet.zeros(rows.length, 1, results.width());
            BitSet answered = (BitSet) replySets[0].answered().clone();
            BitSet missing =
                    Failure.guard(code.name(), () -> assignment.lacks(answered)).get(0, size.batch());
            estimates.putKnown(0, rows).stream().forEach(row -> missing.set(row * inputsEach, (row + 1) * inputsEach));
            return Decoding.withoutCurve(estimates, new BitSet[] {missing}, replySets, roster);
        }
    }
}
