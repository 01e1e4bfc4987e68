package dev.laggard.internal.scenario.plan;

import dev.laggard.coding.Matrices;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.model.workload.MatrixInputs;
import dev.laggard.internal.model.wrong.WrongReplies;
import dev.laggard.workload.InputProvider;
import dev.laggard.workload.InputSource;
import dev.laggard.workload.TaskFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Reads and checks one sweep point's settings. */
final class PointReader {
    /** Every top-level setting, in the order that a resolved scenario is written. */
    static final List<String> SETTINGS = List.of(
            "seed",
            "trials",
            "keep-trials",
            "precision",
            "max-trials",
            "patterns",
            "servers",
            "batch",
            "sum-of",
            "function",
            "inputs",
            "matrices",
            "train",
            "schemes",
            "policy",
            "latency",
            "draws",
            "setup",
            "task-time",
            "noise",
            "liars",
            "deadline",
            "wait-for",
            "rounds",
            "warm-up",
            "interval",
            "late-tasks",
            "rates",
            "target-mse",
            "target-probability",
            "sweep");

    private static final int MAX_PATTERNS = 10_000;

    private final Section root;
    private final Sizes sizes;

    PointReader(Section root) {
        this.root = root;
        this.sizes = new Sizes(root);
        root.allow(sizes);
    }

    /** Fills in the types that may go unsaid. Each type then brings its own defaults. */
    static Value.Fields withDefaultTypes(Value.Fields scenario) {
        return scenario.get("matrices") != null
                ? scenario
                : withType(
                        scenario.get("train") != null ? scenario : withType(scenario, "function", "xsinx"),
                        "inputs",
                        "uniform");
    }

    private static Value.Fields withType(Value.Fields scenario, String part, String type) {
        Value given = scenario.get(part);
        boolean typed = given != null && Value.asPart(given).get("type") != null;
        return typed
                ? scenario
                : Edits.assign(scenario, List.of(part, "type"), new Value.Scalar(type, scenario.place()));
    }

    int trials() {
        return Require.integer(root, "trials", 100, 1, Integer.MAX_VALUE);
    }

    int keptTrials() {
        return !root.has("keep-trials") || Require.isWord(root, "keep-trials", "all")
                ? Plan.ALL_TRIALS
                : Require.integer(root, "keep-trials", 0);
    }

    Point read(int index, IntPredicate sampledWithSchemes) {
        root.rejectOthers(SETTINGS);
        trials();
        keptTrials();
        Precision.read(root);

        Optional<Matrices> matrices = sizes.matrices().map(MatricesReader::read);
        InputSource inputs =
                matrices.<InputSource>map(MatrixInputs::new).orElseGet(() -> root.part("inputs", InputProvider.class));
        int batch = sizes.batch(inputs);
        int servers = sizes.size("N");
        long seed = root.whole("seed", 1);
        Point.Service service = new ServiceReader(root).read(servers, seed);
        Point.Timing timing = new TimingReader(root).read();
        Point.Workload workload = root.has("train")
                ? new TrainingReader(root).read(inputs, batch, timing.rounds(), seed)
                : new WorkloadReader(root).read(inputs, batch, matrices);
        List<Point.Labelled> schemes = new SchemesReader(root).read(servers, batch, workload, matrices);
        if (service.taskTime().isPresent()) {
            noteEscapes(schemes);
        }
        Optional<WrongReplies> wrongReplies = WrongReplies.read(root, workload.outputLength());

        Point.Goals goals = goals(workload.function());
        Point.Sampling sampling = new Point.Sampling(patterns(), sampledWithSchemes.test(schemes.size()));
        root.rejectUnknown();
        return new Point(index, seed, service, timing, workload, wrongReplies, schemes, goals, sampling);
    }

    private void noteEscapes(List<Point.Labelled> schemes) {
        for (Point.Labelled each : schemes) {
            if (!each.scheme().copiesInputs()) {
                root.note(
                        Causes.quote(each.label())
                                + " draws task-time by task, and not by input, so it can escape a slow input. That flatters it.");
            }
        }
    }

    /** With {@code precision = off} the setting only rests, as {@code max-trials} does. */
    private int patterns() {
        int patterns = Require.integer(root, "patterns", 1, 1, MAX_PATTERNS);
        if (patterns > 1 && !root.has("precision")) {
            throw root.invalid(
                    "patterns",
                    "means nothing without precision, whose planted trials it is for. Add precision = 10%, or remove this");
        }
        return patterns;
    }

    private Point.Goals goals(TaskFunction function) {
        Section rates = root.object("rates");
        double from = Require.atLeast(rates, "from", rates.number("from", 0), 0);
        double floor = Require.atLeast(rates, "floor", rates.number("floor", function.errorFloor()), 0);
        if (root.has("target-mse")) {
            double probability =
                    Require.probability(root, "target-probability", root.number("target-probability", 0.95));
            return new Point.Goals(Require.atLeast(root, "target-mse", 0), probability, from, floor);
        }
        root.forbid("target-probability", "means nothing without target-mse. Add that, or remove this");
        return new Point.Goals(Double.NaN, Double.NaN, from, floor);
    }
}
