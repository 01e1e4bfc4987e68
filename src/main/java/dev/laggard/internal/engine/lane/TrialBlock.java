package dev.laggard.internal.engine.lane;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.engine.rows.Scorer;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.SlotMasks;
import dev.laggard.internal.model.workload.Components;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.workload.Example;
import dev.laggard.workload.ExampleSource;
import dev.laggard.workload.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Neighbouring trials of one point, which run side by side on the same actors, each in its own slot of every message.
 *
 * @param scores where its rows go
 * @param scorer fills them
 */
public record TrialBlock(Point point, Span span, Scores scores, Scorer scorer) {
    /** A set of slots is the bits of a long. */
    public static final int MAX_SLOTS = Long.SIZE;

    /** A block whose rounds are scored as they closed. */
    public TrialBlock(Point point, Span span, Scores scores) {
        this(point, span, scores, scores);
    }

    public int slots() {
        return span.trials();
    }

    public long allSlots() {
        return SlotMasks.all(slots());
    }

    public int trial(int slot) {
        return span.firstTrial() + slot;
    }

    /**
     * A round's inputs.
     *
     * @param classes each slot's true class for each input, or no slots
     */
    public record Drawn(Sheet inputs, int[][] classes) {}

    public Drawn draw(int round) {
        KeyedRandom random = new KeyedRandom(Keys.inputs(point.seed(), trial(0), round));
        if (slots() == 1 && point.training().isPresent()) { // These rows are made afresh, so they need no copy.
            double[][] rows = point.workload().inputs().draw(point.batch(), random);
            return new Drawn(new Sheet(rows, 1, point.workload().inputLength()), new int[0][]);
        }
        Sheet inputs = Sheet.zeros(point.batch(), slots(), point.workload().inputLength());
        ExampleSource classified =
                point.workload().classes() > 0 && point.workload().inputs() instanceof ExampleSource source
                        ? source
                        : null;
        int[][] classes = new int[classified == null ? 0 : slots()][];
        for (int slot = 0; slot < slots(); slot++) {
            random.at(Keys.inputs(point.seed(), trial(slot), round));
            if (point.workload().inputs() instanceof Components components) {
                components.draw(random, inputs.rows(), slot * inputs.width());
                continue;
            }
            double[][] drawn;
            if (classified == null) {
                drawn = point.workload().inputs().draw(point.batch(), random);
            } else {
                Example[] examples = classified.examples(point.batch(), random);
                drawn = Arrays.stream(examples).map(Example::input).toArray(double[][]::new);
                classes[slot] = Arrays.stream(examples)
                        .mapToInt(example -> (int) example.target())
                        .toArray();
            }
            for (int k = 0; k < drawn.length; k++) {
                inputs.put(k, slot, drawn[k]);
            }
        }
        return new Drawn(inputs, classes);
    }

    /** Each slot's sum of its rows' gradients, at its own parameters. */
    public Sheet trueGradients(Sheet rows, double[][] parameters) {
        Objective objective = point.training().orElseThrow().objective();
        Sheet truth = Sheet.zeros(1, slots(), point.workload().outputLength());
        double[] row = new double[rows.width()];
        for (int slot = 0; slot < slots(); slot++) {
            double[] sum = new double[truth.width()];
            for (double[] bySlot : rows.rows()) {
                Sheet.copy(bySlot, slot, row, 0, row.length);
                objective.addGradient(parameters[slot], row, 1, sum);
            }
            truth.put(0, slot, sum);
        }
        return truth;
    }

    /** The outputs that the schemes are to reconstruct. The function gets copies, which it is free to write on. */
    public Sheet truth(Sheet inputs) {
        Sheet truth = Sheet.zeros(point.batch(), slots(), point.workload().outputLength());
        for (int k = 0; k < point.batch(); k++) {
            point.workload().function().apply(inputs.rows()[k].clone(), inputs.width(), slots(), truth.rows()[k]);
        }
        return truth.summed(point.outputs());
    }

    public BlockScheme.Encoding encode(Sheet inputs, int scheme, int round) {
        return point.schemes().get(scheme).scheme().encode(inputs, roundKey(round));
    }

    public BlockScheme.RoundKey roundKey(int round) {
        return new BlockScheme.RoundKey(point.seed(), trial(0), round);
    }

    /** The block as a group of schemes runs it: whole, or one trial after another. */
    public List<TrialBlock> partsFor(SchemeGroup group) {
        List<TrialBlock> parts = new ArrayList<>();
        span.cut(group.inBlocks() ? slots() : 1, span.rounds())
                .forEach(part -> parts.add(new TrialBlock(point, part, scores, scorer)));
        return parts;
    }
}
