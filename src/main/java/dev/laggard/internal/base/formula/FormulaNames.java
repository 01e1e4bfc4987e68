package dev.laggard.internal.base.formula;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erf;

/** The constants and functions of formulas. Stored results depend on every bit of their values. */
final class FormulaNames {
    static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E);

    static final Map<String, DoubleUnaryOperator> UNARY = Map.ofEntries(
            entry("sin", Math::sin),
            entry("cos", Math::cos),
            entry("tan", Math::tan),
            entry("cot", x -> 1 / Math.tan(x)),
            entry("sec", x -> 1 / Math.cos(x)),
            entry("csc", x -> 1 / Math.sin(x)),
            entry("asin", Math::asin),
            entry("acos", Math::acos),
            entry("atan", Math::atan),
            entry("sinh", Math::sinh),
            entry("cosh", Math::cosh),
            entry("tanh", Math::tanh),
            entry("exp", Math::exp),
            entry("exp2", x -> Math.pow(2, x)),
            entry("exp10", x -> Math.pow(10, x)),
            entry("expm1", Math::expm1),
            entry("ln", Math::log),
            entry("log", Math::log),
            entry("log2", x -> Math.log(x) / Math.log(2)),
            entry("log10", Math::log10),
            entry("log1p", Math::log1p),
            entry("sqrt", Math::sqrt),
            entry("cbrt", Math::cbrt),
            entry("abs", Math::abs),
            entry("ceil", Math::ceil),
            entry("floor", Math::floor),
            entry("sign", Math::signum),
            entry("signum", x -> x > 0 ? 1 : x < 0 ? -1 : 0),
            entry("sigmoid", FormulaNames::sigmoid),
            entry("relu", x -> Math.max(0, x)),
            entry("softplus", x -> Math.max(0, x) + Math.log1p(Math.exp(-Math.abs(x)))),
            entry("erf", Erf::value));

    static final Map<String, DoubleBinaryOperator> BINARY =
            Map.of("min", Math::min, "max", Math::max, "pow", Math::pow);

    static final List<String> FUNCTIONS = Stream.concat(UNARY.keySet().stream(), BINARY.keySet().stream())
            .sorted()
            .toList();

    private FormulaNames() {}

    /** 1 / (1 + e^-x), by an exponential that cannot overflow. */
    private static double sigmoid(double x) {
        double small = Math.exp(-Math.abs(x));
        return (x < 0 ? small : 1) / (1 + small);
    }
}
