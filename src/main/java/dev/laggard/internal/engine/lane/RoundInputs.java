package dev.laggard.internal.engine.lane;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.engine.rows.ClosedRound;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.workload.CheapFunction;
import dev.laggard.internal.model.workload.Components;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.workload.Example;
import dev.laggard.workload.ExampleSource;
import dev.laggard.workload.Objective;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One round's inputs in each slot of a block, and what the schemes are to make of them.
 *
 * @param classes each slot's true class for each input, if the inputs have those
 */
public record RoundInputs(Point point, Sheet inputs, int @Nullable [][] classes) {
    public static RoundInputs draw(Point point, BlockScheme.RoundKey key, int slots) {
        Point.Workload work = point.workload();
        KeyedRandom random = new KeyedRandom(Keys.inputs(key.seed(), key.firstTrial(), key.round()));
        if (slots == 1 && work.training().isPresent()) {
            // These rows are made afresh, so they need no copy.
            return new RoundInputs(
                    point, new Sheet(work.inputs().draw(work.batch(), random), 1, work.inputLength()), null);
        }
        Sheet inputs = Sheet.zeros(work.batch(), slots, work.inputLength());
        int[][] classes = work.classes() > 0 && work.inputs() instanceof ExampleSource ? new int[slots][] : null;
        for (int slot = 0; slot < slots; slot++) {
            random.at(Keys.inputs(key.seed(), key.firstTrial() + slot, key.round()));
            if (work.inputs() instanceof Components components) {
                components.draw(random, inputs.rows(), slot * inputs.width());
            } else if (classes == null) {
                inputs.put(slot, work.inputs().draw(work.batch(), random));
            } else {
                Example[] examples = ((ExampleSource) work.inputs()).examples(work.batch(), random);
                inputs.put(slot, Arrays.stream(examples).map(Example::input).toArray(double[][]::new));
                classes[slot] = Arrays.stream(examples)
                        .mapToInt(example -> (int) example.target())
                        .toArray();
            }
        }
        return new RoundInputs(point, inputs, classes);
    }

    /** The true outputs: in training, at each slot's parameters. */
    public ClosedRound.Truth truth(double @Nullable [][] parameters) {
        return new ClosedRound.Truth(parameters == null ? outputs() : gradients(parameters), classes);
    }

    /** The function gets copies, which it is free to write on. */
    private Sheet outputs() {
        Sheet truth =
                Sheet.zeros(point.batch(), inputs.slots(), point.workload().outputLength());
        if (inputs.slots() == 1 && point.workload().function() instanceof CheapFunction function) {
            // Its loops run across the vectors of a call, and one slot would give them nothing to run across.
            double[] outputs = new double[point.batch() * truth.width()];
            function.apply(inputs.column(0), inputs.width(), point.batch(), outputs);
            for (int k = 0; k < point.batch(); k++) {
                Sheet.copy(outputs, k, truth.rows()[k], 0, truth.width());
            }
            return truth.summed(point.outputs());
        }
        for (int k = 0; k < point.batch(); k++) {
            point.workload()
                    .function()
                    .apply(inputs.rows()[k].clone(), inputs.width(), inputs.slots(), truth.rows()[k]);
        }
        return truth.summed(point.outputs());
    }

    private Sheet gradients(double[][] parameters) {
        Objective objective = point.training().orElseThrow().objective();
        Sheet truth = Sheet.zeros(1, inputs.slots(), point.workload().outputLength());
        double[] row = new double[inputs.width()];
        for (int slot = 0; slot < inputs.slots(); slot++) {
            double[] sum = new double[truth.width()];
            for (double[] bySlot : inputs.rows()) {
                Sheet.copy(bySlot, slot, row, 0, row.length);
                objective.addGradient(parameters[slot], row, 1, sum);
            }
            truth.put(0, slot, sum);
        }
        return truth;
    }
}
