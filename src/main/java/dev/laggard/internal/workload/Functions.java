package dev.laggard.internal.workload;

import dev.laggard.internal.settings.BuiltIn;
import dev.laggard.internal.settings.Formula;
import dev.laggard.workload.FunctionProvider;
import dev.laggard.workload.TaskFunction;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** The functions that act on each component of their input. */
public final class Functions {
    private Functions() {}

    public static final class PaperExample extends BuiltIn<TaskFunction> implements FunctionProvider {
        public PaperExample() {
            super("xsinx", "", "x sin x, the paper's test function", settings -> new XSinX());
        }
    }

    public static final class Expression extends BuiltIn<TaskFunction> implements FunctionProvider {
        public Expression() {
            super(
                    "expression",
                    "formula",
                    "A formula in x, such as \"x^2 * exp(-x)\", applied to each component",
                    settings -> {
                        DoubleBinaryOperator formula =
                                Formula.compile(settings, "formula", settings.text("formula"), List.of("x"));
                        return TaskFunction.componentwise(x -> formula.applyAsDouble(x, 0));
                    });
        }
    }
}
