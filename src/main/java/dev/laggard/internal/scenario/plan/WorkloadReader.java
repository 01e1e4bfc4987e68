package dev.laggard.internal.scenario.plan;

import dev.laggard.coding.Matrices;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.model.workload.BlockProduct;
import dev.laggard.internal.model.workload.ExamplePool;
import dev.laggard.workload.ExampleSource;
import dev.laggard.workload.FunctionProvider;
import dev.laggard.workload.InputSource;
import dev.laggard.workload.TaskFunction;
import java.util.Optional;

/** Reads and checks what a point computes, unless it trains. */
record WorkloadReader(Section root) {
    Point.Workload read(InputSource inputs, int batch, Optional<Matrices> matrices) {
        int sumOf = matrices.map(Matrices::p).orElseGet(() -> sumOf(batch));
        TaskFunction function = matrices.<TaskFunction>map(BlockProduct::new)
                .orElseGet(() -> root.part("function", FunctionProvider.class));
        int inputLength = inputs.dimension();
        int outputLength = root.unlessRefused(
                "function",
                "cannot take these inputs, of length " + inputLength,
                () -> function.outputLength(inputLength));
        InputSource matched = sumOf == 1 && outputLength > 1 ? matchedTo(outputLength, inputs) : inputs;
        int classes = matched instanceof ExampleSource source ? source.classes() : 0;
        return new Point.Workload(
                function, matched, batch, inputLength, outputLength, sumOf, classes, Optional.empty());
    }

    /** The inputs, with any classes that they have numbered as the function's outputs are. */
    private InputSource matchedTo(int outputs, InputSource inputs) {
        if (!(inputs instanceof ExampleSource source) || source.classes() == 0) {
            return inputs;
        }
        if (source instanceof ExamplePool table && table.labels().isPresent()) {
            return table.labels().get().matched(table, outputs, root);
        }
        if (outputs != source.classes() && outputs != source.dimension()) {
            root.warn(
                    "function",
                    "gives " + outputs + " numbers, and the targets are of " + source.classes()
                            + " classes. So accuracy may mean nothing");
        }
        return inputs;
    }

    private int sumOf(int batch) {
        int sumOf = Require.integer(root, "sum-of", 1, 1, Integer.MAX_VALUE);
        if (batch % sumOf != 0) {
            throw root.invalid(
                    "sum-of",
                    "is " + sumOf + ", and must divide the " + Numbers.count(batch, "input")
                            + " of a batch. For one sum, write K");
        }
        return sumOf;
    }
}
