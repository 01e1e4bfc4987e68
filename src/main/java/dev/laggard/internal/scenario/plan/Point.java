package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.WaitFor;
import dev.laggard.internal.model.training.Training;
import dev.laggard.internal.model.wrong.WrongReplies;
import dev.laggard.latency.LatencyModel;
import dev.laggard.policy.Policy;
import dev.laggard.workload.InputSource;
import dev.laggard.workload.TaskFunction;
import java.util.List;
import java.util.Optional;

/** One point of a sweep: everything that a trial needs. Times are in nanoseconds. */
public record Point(
        int index,
        long seed,
        Service service,
        Timing timing,
        Workload workload,
        Optional<WrongReplies> wrongReplies,
        List<Labelled> schemes,
        Goals goals,
        Sampling sampling) {

    /**
     * When rounds start and end, and whether a late task is dropped at the close.
     *
     * @param deadline {@link #NO_DEADLINE} if there is none
     * @param warmUp how many of a trial's first rounds enter no figure
     */
    public record Timing(long deadline, int rounds, int warmUp, Interval interval, boolean cancelLate) {
        /** No reply that would come later than this is waited for, so it also serves where there is no deadline. */
        public static final long NO_DEADLINE = Interval.LONGEST_TRIAL + 1;

        public boolean hasDeadline() {
            return deadline != NO_DEADLINE;
        }

        /** Whether servers need queues: a task can have to wait for an earlier one, or be taken back. */
        public boolean queues() {
            return rounds > 1 || cancelLate;
        }
    }

    /**
     * How many servers there are, and how long they take.
     *
     * @param latency the time of one unit of work
     * @param perTask whether each task has a draw of its own, and not each server
     * @param setup what a server pays before its first task in a round
     * @param taskTime what a task adds to every attempt at it
     */
    public record Service(
            int servers,
            LatencyModel latency,
            boolean perTask,
            Optional<LatencyModel> setup,
            Optional<LatencyModel> taskTime) {}

    /**
     * What is computed. Each output is the sum of the function over {@code sumOf} neighbouring inputs.
     *
     * @param function under training, what it is in the first round
     * @param classes how many the inputs' true targets are of, or 0
     */
    public record Workload(
            TaskFunction function,
            InputSource inputs,
            int batch,
            int inputLength,
            int outputLength,
            int sumOf,
            int classes,
            Optional<Training> training) {
        Workload on(InputSource others) {
            return new Workload(function, others, batch, inputLength, outputLength, sumOf, classes, training);
        }
    }

    /** A scheme, under its label and with its closing rule and its policy. */
    public record Labelled(
            String label, String type, BlockScheme scheme, WaitFor waitFor, Optional<NamedPolicy> policy) {}

    /** A policy, with the words that begin a message about it. */
    public record NamedPolicy(String name, Policy policy) {}

    /** What the results are judged by. The target is NaN if there is none. */
    public record Goals(double targetMse, double targetProbability, double ratesFrom, double ratesFloor) {}

    /**
     * Which sets of stragglers are looked at, beyond the ordinary rows.
     *
     * @param patterns how many a planted trial is decoded under
     * @param shown whether the report shows the point in detail, for which its first trials keep who straggled
     */
    public record Sampling(int patterns, boolean shown) {}

    /** The point with one of its schemes, for that scheme's extra trials. */
    public Point alone(int scheme) {
        return alone(schemes.get(scheme), seed, service, workload.inputs());
    }

    public Point alone(Labelled scheme, long ownSeed, Service ownService, InputSource inputs) {

        Sampling unshown = new Sampling(sampling.patterns(), false);
        return new Point(
                index, ownSeed, ownService, timing, workload.on(inputs), wrongReplies, List.of(scheme), goals, unshown);
    }

    public int servers() {
        return service.servers();
    }

    public int batch() {
        return workload.batch();
    }

    public LatencyModel latency() {
        return service.latency();
    }

    public Optional<Training> training() {
        return workload.training();
    }

    /** How many outputs a round has. */
    public int outputs() {
        return batch() / workload.sumOf();
    }

    /** The tasks in a round of the scheme that has the most, or N if that is more. */
    public int mostTasks() {
        return schemes.stream().mapToInt(labelled -> labelled.scheme().tasks()).reduce(servers(), Math::max);
    }

    public long rowsPerTrial() {
        return (long) timing.rounds() * schemes.size();
    }
}
