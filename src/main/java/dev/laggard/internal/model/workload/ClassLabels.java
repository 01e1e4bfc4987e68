package dev.laggard.internal.model.workload;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.workload.Example;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a table calls its classes, and which of a classifier's outputs each stands for.
 *
 * @param column the file and its column of targets, in words
 * @param names in the order in which the classes are numbered
 * @param listed whether the setting {@code classes} gave them. Otherwise they are those that the file has, sorted
 */
public record ClassLabels(String column, List<String> names, boolean listed) {
    private static final int MOST_SHOWN = 4;

    /** The examples, with their classes numbered as a function's outputs are. It says how they were matched. */
    public ExamplePool matched(ExamplePool examples, int outputs, Section root) {
        if (listed && names.size() != outputs) {
            throw root.object("inputs")
                    .invalid(
                            "classes",
                            "lists " + names.size() + ", and the function has " + Numbers.count(outputs, "output")
                                    + ". List a class for each output, in their order, even one that the file lacks");
        }
        int[] own = names.stream()
                .mapToInt(name -> name.matches("\\d{1,9}") ? Integer.parseInt(name) : outputs)
                .toArray();
        if (names.size() < outputs && Arrays.stream(own).allMatch(number -> number < outputs)) {
            root.note(column + " has " + names.size() + " of the function's " + outputs
                    + " classes, and each label is taken for its output's own number, from 0. Otherwise, set classes.");
            return new ExamplePool(examples.size(), examples.dimension(), outputs, row -> {
                Example example = examples.example().apply(row);
                return new Example(example.input(), own[(int) example.target()]);
            });
        }
        String order = IntStream.range(0, Math.min(names.size(), MOST_SHOWN))
                        .mapToObj(output -> Causes.quote(names.get(output)) + " is output " + output)
                        .collect(joining(", "))
                + (names.size() > MOST_SHOWN ? ", and so on." : ".");
        if (names.size() == outputs) {
            root.note(column + " is matched to the function's outputs in "
                    + (listed ? "the order of classes: " : "sorted order: ") + order);
        } else {
            root.warn(column + " has " + names.size() + " classes, and the function has " + outputs
                    + " outputs, so accuracy may mean nothing. They are matched in sorted order: " + order
                    + " To say which is which, list one for each output in inputs.classes.");
        }
        return examples;
    }
}
