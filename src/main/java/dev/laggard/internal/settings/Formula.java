package dev.laggard.internal.settings;

import static java.util.Objects.requireNonNull;

import dev.laggard.settings.Settings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import net.objecthunter.exp4j.shuntingyard.ShuntingYard;
import net.objecthunter.exp4j.tokenizer.FunctionToken;
import net.objecthunter.exp4j.tokenizer.NumberToken;
import net.objecthunter.exp4j.tokenizer.OperatorToken;
import net.objecthunter.exp4j.tokenizer.Token;
import net.objecthunter.exp4j.tokenizer.VariableToken;

/**
 * A formula in one or two variables. exp4j parses it, and we evaluate it: its own evaluator is not thread-safe, and
 * throws on a division by zero where IEEE arithmetic gives an infinity.
 */
public final class Formula {
    private static final int MAX_LENGTH = 2_000;
    private static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "e", Math.E);
    private static final Map<String, net.objecthunter.exp4j.function.Function> EXTRAS = Map.of(
            "ln", new Extra("ln", 1, arguments -> Math.log(arguments[0])),
            "min", new Extra("min", 2, arguments -> Math.min(arguments[0], arguments[1])),
            "max", new Extra("max", 2, arguments -> Math.max(arguments[0], arguments[1])));

    private Formula() {}

    /** The value of a setting that is a number, or a formula in N and K. */
    public static double ofSize(Settings settings, String name, String text, int servers, int batch) {
        double value = Numbers.parse(text)
                .orElseGet(
                        () -> compile(settings, name, text, List.of("N", "K")).applyAsDouble(servers, batch));
        if (!Double.isFinite(value)) {
            throw settings.invalid(name, "must be finite, and is " + value + " at N = " + servers + ", K = " + batch);
        }
        return value;
    }

    /** Compiles a setting's text to a function of its variables. With one variable, the second argument is ignored. */
    public static DoubleBinaryOperator compile(Settings settings, String name, String text, List<String> variables) {
        if (text.length() > MAX_LENGTH) {
            throw settings.invalid(name, "is longer than the limit of " + Numbers.count(MAX_LENGTH, "character"));
        }
        Set<String> names = new HashSet<>(variables);
        names.addAll(CONSTANTS.keySet());
        String problem = "an operator or an operand is missing";
        try {
            Deque<DoubleBinaryOperator> stack = new ArrayDeque<>();
            for (Token token : ShuntingYard.convertToRPN(text.replace("**", "^"), EXTRAS, Map.of(), names, true)) {
                stack.push(compile(token, stack, variables));
            }
            if (stack.size() == 1) {
                return stack.pop();
            }
        } catch (IllegalArgumentException e) {
            problem = String.valueOf(e.getMessage()).replaceFirst(" in expression .*", "");
        } catch (RuntimeException e) {
            problem = "a bracket, an operator or an operand is missing";
        }
        throw settings.invalid(
                name,
                "must be a formula in " + String.join(" and ", variables) + ", and " + Causes.quote(text) + " is not: "
                        + problem);
    }

    private static DoubleBinaryOperator compile(
            Token token, Deque<DoubleBinaryOperator> stack, List<String> variables) {
        if (token instanceof NumberToken number) {
            return constant(number.getValue());
        }
        if (token instanceof VariableToken variable) {
            return switch (variables.indexOf(variable.getName())) {
                case 0 -> (u, v) -> u;
                case 1 -> (u, v) -> v;
                default -> constant(requireNonNull(CONSTANTS.get(variable.getName())));
            };
        }
        DoubleBinaryOperator right = stack.pop();
        if (token instanceof FunctionToken call) {
            net.objecthunter.exp4j.function.Function function = call.getFunction();
            if (function.getNumArguments() == 1) {
                return (u, v) -> apply(function, right.applyAsDouble(u, v));
            }
            DoubleBinaryOperator left = stack.pop();
            return (u, v) -> function.apply(left.applyAsDouble(u, v), right.applyAsDouble(u, v));
        }
        net.objecthunter.exp4j.operator.Operator operator = ((OperatorToken) token).getOperator();
        if (operator.getNumOperands() == 1) {
            return operator.getSymbol().equals("-") ? (u, v) -> -right.applyAsDouble(u, v) : right;
        }
        DoubleBinaryOperator left = stack.pop();
        return switch (operator.getSymbol()) {
            case "+" -> (u, v) -> left.applyAsDouble(u, v) + right.applyAsDouble(u, v);
            case "-" -> (u, v) -> left.applyAsDouble(u, v) - right.applyAsDouble(u, v);
            case "*" -> (u, v) -> left.applyAsDouble(u, v) * right.applyAsDouble(u, v);
            case "/" -> (u, v) -> left.applyAsDouble(u, v) / right.applyAsDouble(u, v);
            case "%" -> (u, v) -> left.applyAsDouble(u, v) % right.applyAsDouble(u, v);
            default -> (u, v) -> Math.pow(left.applyAsDouble(u, v), right.applyAsDouble(u, v));
        };
    }

    private static double apply(net.objecthunter.exp4j.function.Function function, double argument) {
        try {
            return function.apply(argument);
        } catch (ArithmeticException pole) {
            return Math.copySign(Double.POSITIVE_INFINITY, argument);
        }
    }

    private static DoubleBinaryOperator constant(double value) {
        return (u, v) -> value;
    }

    private static final class Extra extends net.objecthunter.exp4j.function.Function {
        private final ToDoubleFunction<double[]> body;

        Extra(String name, int arguments, ToDoubleFunction<double[]> body) {
            super(name, arguments);
            this.body = body;
        }

        @Override
        public double apply(double... arguments) {
            return body.applyAsDouble(arguments);
        }
    }
}
