package dev.laggard.internal.model.workload;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.formula.Formula;
import dev.laggard.workload.TaskFunction;
import java.util.List;
import java.util.regex.Pattern;

/** The functions that are formulas. */
public final class Functions {
    public static final List<BuiltIn<TaskFunction>> ALL = List.of(
            new BuiltIn<>("xsinx", "", "x sin x, the paper's test function", settings -> new XSinX()),
            new BuiltIn<>(
                    "expression",
                    "formula",
                    "A formula in x, such as \"x^2 * exp(-x)\", on each component; or one in x1, x2 and so on, or a list of them",
                    Functions::expression));

    private static final Pattern COMPONENT = Pattern.compile("x_?\\d+");

    private Functions() {}

    /** Whether computing a function may cost far more than decoding its results, as a formula never does. */
    public static boolean mayBeCostly(TaskFunction function) {
        return !(function instanceof CheapFunction
                || function instanceof Componentwise
                || function instanceof OfWholeInput);
    }

    private static TaskFunction expression(Section settings) {
        List<Formula> formulas = Formula.ofInput(settings, "formula");
        if (formulas.isEmpty()) {
            throw settings.invalid("formula", "must list one or more formulas, as in [\"x1 * x2\", \"x1 + x2\"]");
        }
        int highest = formulas.stream().mapToInt(Formula::components).max().orElseThrow();
        boolean bare =
                formulas.stream().anyMatch(formula -> !formula.variables().isEmpty());
        if (bare && highest > 0) {
            throw settings.invalid(
                    "formula",
                    "has both a bare x, which is each component in turn, and the component x" + highest
                            + ". Number every x, as in x1, or for a power write x^" + highest);
        }
        if (settings.isList("formula")) {
            return new OfWholeInput(formulas, highest, bare);
        }
        if (highest > 1 && hasOnly(settings.text("formula"), "x" + highest)) {
            settings.warn(
                    "formula",
                    "has only x" + highest + ", which is the input's component " + highest
                            + ", and no power or product. Write x_" + highest + " to say so");
        }
        return highest == 0 ? new Componentwise(formulas.get(0)) : new OfWholeInput(formulas, highest, false);
    }

    /** A lone x2 may be a slip for x^2, or from a scenario for release 1.0.0, which read it as 2 x. */
    private static boolean hasOnly(String formula, String component) {
        return COMPONENT
                .matcher(formula)
                .results()
                .allMatch(found -> found.group().equals(component));
    }

    private record Componentwise(Formula formula) implements TaskFunction {
        @Override
        public int outputLength(int inputLength) {
            return inputLength;
        }

        @Override
        public void apply(double[] inputs, int inputLength, int count, double[] outputs) {
            for (int i = 0; i < count * inputLength; i++) {
                outputs[i] = formula.atInput(inputs, i);
            }
        }
    }

    /**
     * Each formula gives one component of the output.
     *
     * @param highest the number of the highest component that any of them reads
     * @param bare whether they are in x, which is then the input's only component
     */
    private record OfWholeInput(List<Formula> formulas, int highest, boolean bare) implements TaskFunction {
        @Override
        public int outputLength(int inputLength) {
            if (highest > inputLength) {
                throw new IllegalArgumentException("its formula has x" + highest + ", and the last component is x"
                        + inputLength + ". Give it longer inputs, as with inputs.dimension = " + highest
                        + ", or for a power write x^" + highest);
            }
            if (bare && inputLength > 1) {
                throw new IllegalArgumentException("in a list of formulas, a bare x needs inputs of length 1. Name the"
                        + " components as x1, x2 and so on");
            }
            return formulas.size();
        }

        @Override
        public void apply(double[] inputs, int inputLength, int count, double[] outputs) {
            int outputLength = formulas.size();
            for (int component = 0; component < outputLength; component++) {
                Formula formula = formulas.get(component);
                for (int i = 0; i < count; i++) {
                    outputs[i * outputLength + component] = formula.atInput(inputs, i * inputLength);
                }
            }
        }
    }
}
