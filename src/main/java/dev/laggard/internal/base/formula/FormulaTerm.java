package dev.laggard.internal.base.formula;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A part of a formula: how to compute it, and how to write it so that it can be read in only one way.
 *
 * @param operator its outermost operator, or empty if it needs no brackets as an operand
 */
record FormulaTerm(Value value, String text, String operator) {
    interface Value {
        /** The variables lie in the array from {@code first} on. */
        double at(double[] variables, int first);
    }

    static FormulaTerm constant(String text, double value) {
        return new FormulaTerm((v, first) -> value, text, "");
    }

    static FormulaTerm number(String text) {
        return constant(text, Double.parseDouble(text));
    }

    static FormulaTerm variable(String name, int index) {
        return new FormulaTerm((v, first) -> v[first + index], name, "");
    }

    FormulaTerm negated() {
        Value inner = value;
        return new FormulaTerm((v, first) -> -inner.at(v, first), "-" + bracketed(), "sign");
    }

    FormulaTerm passedTo(String name, DoubleUnaryOperator function) {
        Value inner = value;
        return new FormulaTerm((v, first) -> function.applyAsDouble(inner.at(v, first)), name + "(" + text + ")", "");
    }

    FormulaTerm passedTo(String name, DoubleBinaryOperator function, FormulaTerm second) {
        Value left = value;
        Value right = second.value;
        return new FormulaTerm(
                (v, first) -> function.applyAsDouble(left.at(v, first), right.at(v, first)),
                name + "(" + text + ", " + second.text + ")",
                "");
    }

    /** This term, one of {@code + - * / % ^}, and another. */
    FormulaTerm joined(String symbol, FormulaTerm other) {
        Value left = value;
        Value right = other.value;
        Value result = switch (symbol) {
            case "+" -> (v, first) -> left.at(v, first) + right.at(v, first);
            case "-" -> (v, first) -> left.at(v, first) - right.at(v, first);
            case "*" -> (v, first) -> left.at(v, first) * right.at(v, first);
            case "/" -> (v, first) -> left.at(v, first) / right.at(v, first);
            case "%" -> (v, first) -> left.at(v, first) % right.at(v, first);
            default -> (v, first) -> Math.pow(left.at(v, first), right.at(v, first));
        };
        boolean chain = (isSum(symbol) && isSum(operator)) || (symbol.equals("*") && operator.equals("*"));
        String between = symbol.equals("^") ? symbol : " " + symbol + " ";
        return new FormulaTerm(result, (chain ? text : bracketed()) + between + other.bracketed(), symbol);
    }

    private static boolean isSum(String symbol) {
        return symbol.equals("+") || symbol.equals("-");
    }

    private String bracketed() {
        return operator.isEmpty() ? text : "(" + text + ")";
    }
}
