package dev.laggard.internal.model.codes;

import dev.laggard.internal.engine.lane.RoundInputs;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.support.Fixtures;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;

/** One round of a scenario's one scheme with every task computed, to be decoded under any stragglers. */
final class Played {
    private final Point point;
    private final BlockScheme.Encoding encoding;
    private final Sheet inputs;
    private final Sheet truth;
    private final Sheet replies;

    Played(String scenario, int trial) {
        point = Fixtures.plan("latency { type = constant, time = 1ms }, wait-for = enough\n" + scenario)
                .point(0);
        BlockScheme.RoundKey key = new BlockScheme.RoundKey(point.seed(), trial, 0);
        RoundInputs drawn = RoundInputs.draw(point, key, 1);
        inputs = drawn.inputs();
        truth = drawn.truth(null).outputs();
        encoding = point.schemes().get(0).scheme().encode(inputs, key);
        replies = Sheet.zeros(tasks(), 1, truth.width());
        double[] input = new double[inputs.width()];
        double[] output = new double[truth.width()];
        for (int task = 0; task < tasks(); task++) {
            for (int term = 0; term < encoding.terms(task); term++) {
                encoding.input(task, term, input);
                point.workload().function().apply(input, input.length, 1, output);
                for (int c = 0; c < output.length; c++) {
                    replies.rows()[task][c] += encoding.weight(task, term) * output[c];
                }
            }
        }
    }

    /** f(x) = x on the K unit vectors, so that a reply shows each input's weight in it. */
    static String unitVectors(int batch) {
        double[][] units = new double[batch][batch];
        IntStream.range(0, batch).forEach(k -> units[k][k] = 1);
        return "function { type = expression, formula = x }, inputs { type = list, values = "
                + Arrays.deepToString(units) + " }\n";
    }

    int tasks() {
        return encoding.roster().tasks();
    }

    double[][] inputs() {
        return inputs.rows();
    }

    double[][] truth() {
        return truth.rows();
    }

    double[][] replies() {
        return replies.rows();
    }

    /** So many of the tasks, at random. */
    BitSet some(int count, long seed) {
        BitSet chosen = new BitSet();
        new Random(seed).ints(0, tasks()).distinct().limit(count).forEach(chosen::set);
        return chosen;
    }

    boolean isEnough(BitSet answered) {
        return encoding.closing(point.schemes().get(0).waitFor())
                .metAt(answered, new long[tasks()])
                .isPresent();
    }

    Decoding decode(BitSet answered) {
        BitSet stragglers = new BitSet();
        stragglers.set(0, tasks());
        stragglers.andNot(answered);
        return encoding.decode(replies, new ReplySet[] {new ReplySet(tasks(), answered, stragglers)})
                .summed(point.outputs());
    }

    double error(BitSet answered) {
        return truth.meanSquaredDistances(decode(answered).estimates())[0];
    }
}
