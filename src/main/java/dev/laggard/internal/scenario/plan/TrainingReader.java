package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.formula.Formula;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.model.training.TestSchedule;
import dev.laggard.internal.model.training.Training;
import dev.laggard.internal.model.training.TrainingRows;
import dev.laggard.workload.ExampleSource;
import dev.laggard.workload.InputSource;
import dev.laggard.workload.Model;
import dev.laggard.workload.ModelProvider;
import dev.laggard.workload.Objective;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Reads and checks {@code train}, which makes a point's job the sum of its rows' gradients. */
record TrainingReader(Section root) {
    private static final List<String> SETTINGS =
            List.of("model", "bias", "step", "momentum", "l2", "test", "every", "target-loss");
    private static final int USUAL_TEST = 1000;
    private static final int MOST_TESTED = 1_000_000;

    /** A formula for the step is tried on this many first rounds, and on the last. */
    private static final int TRIED_ROUNDS = 10_000;

    Point.Workload read(InputSource inputs, int batch, int rounds, long seed) {
        for (String other : List.of("function", "sum-of", "matrices")) {
            root.forbid(other, "means nothing beside train, whose job is the sum of K gradients. Remove it");
        }
        Section train = root.object("train");
        train.rejectOthers(SETTINGS);
        if (!(inputs instanceof ExampleSource source)) {
            throw root.invalid(
                    "inputs",
                    "has no targets to train on. Use regression, digits, mnist with its labels' file, or csv with target");
        }
        Objective objective = objective(train, source);
        TrainingRows rows = new TrainingRows(source, tested(train, source, batch), seed);
        double momentum = Require.probability(train, "momentum", train.number("momentum", 0));
        if (momentum == 1) {
            throw train.invalid("momentum", "must be below 1");
        }
        Training training = new Training(
                objective,
                rows,
                batch,
                step(train, rounds),
                momentum,
                Require.atLeast(train, "l2", train.number("l2", 0), 0),
                new TestSchedule(
                        Require.integer(train, "every", 1, 1, Integer.MAX_VALUE),
                        rounds,
                        train.has("target-loss") ? train.number("target-loss") : Double.NaN));
        return new Point.Workload(
                training.firstGradient(),
                rows,
                batch,
                rows.dimension(),
                objective.parameters(),
                batch,
                source.classes(),
                Optional.of(training));
    }

    /** A model's {@code bias} may stand beside it, as well as in it. */
    private static Objective objective(Section train, ExampleSource source) {
        Value given = train.value("model");
        if (Value.asPart(given).get("bias") != null) {
            train.forbid("bias", "is also given inside model. Remove one of the two");
        }
        Model model = train.has("bias")
                ? train.child(Value.asPart(given).with("bias", train.value("bias")), "model")
                        .asPart(ModelProvider.class)
                : train.part("model", ModelProvider.class);
        return train.unlessRefused("model", "cannot fit these inputs", () -> {
            Objective objective = model.on(source.dimension(), source.classes());
            Require.between(train, "model", objective.parameters(), 1, Training.MOST_PARAMETERS);
            return objective;
        });
    }

    private int tested(Section train, ExampleSource source, int batch) {
        int asked = Require.integer(train, "test", USUAL_TEST, 1, MOST_TESTED);
        OptionalInt stock = TrainingRows.stock(source);
        if (stock.isEmpty()) {
            return asked;
        }
        int rows = stock.getAsInt();
        int tested = Math.min(asked, rows / 5);
        if (tested == 0 || rows - tested < batch) {
            throw root.invalid(
                    "inputs",
                    "has " + Numbers.count(rows, "row") + ", too few for a batch of " + Numbers.grouped(batch)
                            + " and a test of " + Math.max(1, tested)
                            + (tested == 0
                                    ? ", which may be at most a fifth of them. Add rows"
                                    : ". Lower batch or train.test, or add rows"));
        }
        if (tested < asked) {
            train.note(train.named("test") + " is cut from " + Numbers.grouped(asked) + " to "
                    + Numbers.count(tested, "row") + ", a fifth of the " + Numbers.grouped(rows) + ".");
        }
        return tested;
    }

    private static IntToDoubleFunction step(Section train, int rounds) {
        String text = train.text("step");
        Formula formula = Numbers.parse(text.strip()).isPresent()
                ? null
                : Formula.read(train, "step", text, List.of("t", "N", "K"));
        if (formula == null || !formula.variables().contains("t")) {
            double step = Require.atLeast(train, "step", 0);
            return round -> step;
        }
        double servers = train.size("N");
        double batch = train.size("K");
        IntToDoubleFunction step = round -> formula.at(round, servers, batch);
        IntStream.concat(IntStream.range(0, Math.min(rounds, TRIED_ROUNDS)), IntStream.of(rounds - 1))
                .forEach(round -> usable(train, step.applyAsDouble(round), round));
        return round -> usable(train, step.applyAsDouble(round), round);
    }

    private static double usable(Section train, double step, int round) {
        if (!(step >= 0 && Double.isFinite(step))) {
            throw train.invalid(
                    "step",
                    "comes to " + Numbers.text(step) + " at t = " + round
                            + ", and must be finite and at least 0. Rounds count from 0");
        }
        return step;
    }
}
