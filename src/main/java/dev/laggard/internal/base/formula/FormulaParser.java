package dev.laggard.internal.base.formula;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.formula.FormulaTokens.Kind;
import dev.laggard.internal.base.formula.FormulaTokens.Token;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * Reads a formula's tokens by this grammar. A fault is an {@link IllegalArgumentException} in words for the user.
 *
 * <pre>
 * sum      = product {("+" | "-") product}
 * product  = factor {["*" | "/" | "%"] factor}
 * factor   = ("+" | "-") factor | operand ["^" factor]
 * operand  = number | name | "(" sum ")" | function "(" sum "," sum ")" | function ["^" digits] argument
 * argument = "(" sum ")" | factor {factor that starts with no sign and no function}
 * </pre>
 *
 * <p>What still waits for its right-hand side is kept on a stack, as in Dijkstra's shunting yard, so a formula may nest
 * as deep as its length allows.
 */
final class FormulaParser {
    /** How tightly something holds its right-hand side, from the loosest. */
    private enum Grip {
        /** An opening bracket, which only a closing one ends. */
        BRACKET,
        /** The bracket of a function of two arguments, which only a comma ends. */
        FIRST_ARGUMENT,
        SUM,
        PRODUCT,
        /** A function without brackets. */
        FUNCTION,
        /** Factors side by side after such a function. */
        ARGUMENT,
        /** A sign or a power. */
        FACTOR
    }

    /** @param opener the operator, function or bracket that is waiting */
    private record Waiting(Grip grip, Token opener, UnaryOperator<FormulaTerm> finish) {}

    private final List<Token> tokens;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private int next;

    FormulaParser(List<Token> tokens) {
        this.tokens = tokens;
    }

    FormulaTerm whole() {
        FormulaTerm term = value();
        while (peek().kind() != Kind.END) {
            if (peek().is(")")) {
                term = close(finish(term, Grip.SUM));
            } else if (peek().is(",")) {
                comma(finish(term, Grip.SUM));
                term = value();
            } else {
                operator(term);
                term = value();
            }
        }
        return finish(term, Grip.SUM);
    }

    /** The rules that decided this reading, and that some people apply otherwise. */
    Set<String> doubts() {
        return doubts;
    }

    /** The next number or name. The signs, functions and brackets before it are left waiting. */
    private FormulaTerm value() {
        while (true) {
            Token token = peek();
            if (token.kind() == Kind.NUMBER) {
                return FormulaTerm.number(take().text());
            } else if (token.kind() == Kind.VALUE) {
                return token.index() < 0
                        ? FormulaTerm.constant(take().text(), requireNonNull(FormulaNames.CONSTANTS.get(token.text())))
                        : FormulaTerm.variable(take().text(), token.index());
            } else if (token.kind() == Kind.FUNCTION) {
                function(take());
            } else if (skip("(")) {
                waiting.push(new Waiting(Grip.BRACKET, token, inner -> inner));
            } else if (skip("-")) {
                waiting.push(new Waiting(Grip.FACTOR, token, FormulaTerm::negated));
            } else if (!skip("+")) {
                throw missingValue();
            }
        }
    }

    private void function(Token function) {
        if (FormulaNames.BINARY.containsKey(function.text())) {
            if (!skip("(")) {
                throw wrongArguments(function);
            }
            waiting.push(new Waiting(Grip.FIRST_ARGUMENT, function, first -> first));
            return;
        }
        String power = skip("^") ? take().text() : "1";
        if (!power.matches("[1-9]\\d*")) {
            throw new IllegalArgumentException(function.described()
                    + " can take only a whole power above 0 before its argument. Put the power after the brackets,"
                    + " or name the inverse, such as asin");
        }
        DoubleUnaryOperator body = requireNonNull(FormulaNames.UNARY.get(function.text()));
        waiting.push(new Waiting(skip("(") ? Grip.BRACKET : Grip.FUNCTION, function, argument -> {
            FormulaTerm call = argument.passedTo(function.text(), body);
            return power.equals("1") ? call : call.joined("^", FormulaTerm.number(power));
        }));
    }

    /** Leaves the operator after a term waiting. Where none is written, it is a multiplication. */
    private void operator(FormulaTerm term) {
        if (startsOperand()) {
            FormulaTerm factors = finish(term, Grip.ARGUMENT);
            if (peek().kind() != Kind.FUNCTION
                    && !waiting.isEmpty()
                    && waiting.element().grip() == Grip.FUNCTION) {
                join(factors, "*", Grip.ARGUMENT);
            } else {
                join(finish(factors, Grip.PRODUCT), "*", Grip.PRODUCT);
            }
        } else if (skip("^")) {
            join(term, "^", Grip.FACTOR);
        } else {
            Grip grip = peek().is("+") || peek().is("-") ? Grip.SUM : Grip.PRODUCT;
            if (peek().is("%")
                    && touchesNumber(next)
                    && peek().end() < tokens.get(next + 1).start()) {
                doubts.add("% is the remainder of a division, and no percentage");
            }
            join(finish(term, grip), take().text(), grip);
        }
    }

    private void join(FormulaTerm left, String symbol, Grip grip) {
        waiting.push(new Waiting(grip, last(), right -> {
            if ((symbol.equals("/") || symbol.equals("%")) && startsOperand()) {
                doubts.add("a divisor ends at its first factor");
            }
            if (symbol.equals("^")
                    && peek().kind() == Kind.VALUE
                    && last().end() == peek().start()
                    && !last().is(")")) {
                doubts.add("an exponent ends at its first factor");
            }
            return left.joined(symbol, right);
        }));
    }

    /** Hands a term to all that waits for it with at least this grip, from the innermost outwards. */
    private FormulaTerm finish(FormulaTerm term, Grip least) {
        FormulaTerm finished = term;
        while (!waiting.isEmpty() && waiting.element().grip().compareTo(least) >= 0) {
            finished = waiting.pop().finish().apply(finished);
        }
        return finished;
    }

    private FormulaTerm close(FormulaTerm inner) {
        Waiting bracket = waiting.pop();
        if (bracket.grip() == Grip.FIRST_ARGUMENT) {
            throw wrongArguments(bracket.opener());
        }
        take();
        return bracket.finish().apply(inner);
    }

    private void comma(FormulaTerm first) {
        if (waiting.isEmpty() || waiting.element().opener().is("(")) {
            throw new IllegalArgumentException(
                    peek().described() + " separates no arguments. Write decimals with a point");
        }
        Waiting call = waiting.pop();
        Token function = call.opener();
        if (call.grip() != Grip.FIRST_ARGUMENT) {
            throw wrongArguments(function);
        }
        take();
        DoubleBinaryOperator body = requireNonNull(FormulaNames.BINARY.get(function.text()));
        waiting.push(new Waiting(Grip.BRACKET, function, second -> first.passedTo(function.text(), body, second)));
    }

    /** Whether a factor follows with no operator before it. Two numbers in a row are a slip, and no product. */
    private boolean startsOperand() {
        if (peek().kind() == Kind.NUMBER && last().kind() == Kind.NUMBER) {
            throw new IllegalArgumentException("an operator is missing before " + peek().described());
        }
        return peek().is("(") || (peek().kind() != Kind.SYMBOL && peek().kind() != Kind.END);
    }

    private boolean touchesNumber(int index) {
        Token before = tokens.get(index - 1);
        return before.kind() == Kind.NUMBER && before.end() == tokens.get(index).start();
    }

    private IllegalArgumentException missingValue() {
        boolean percentage = next > 1 && last().is("%") && tokens.get(next - 2).kind() == Kind.NUMBER;
        return new IllegalArgumentException("a value is missing before " + peek().described()
                + (percentage
                        ? ". A percentage can only stand alone, for a probability or a share. Elsewhere write a"
                                + " decimal, as in \"0.9 * N\" for 90% of the servers"
                        : ""));
    }

    private static IllegalArgumentException wrongArguments(Token function) {
        return new IllegalArgumentException(function.described()
                + (FormulaNames.BINARY.containsKey(function.text())
                        ? " takes two arguments, in brackets"
                        : " takes one argument"));
    }

    private boolean skip(String symbol) {
        boolean found = peek().is(symbol);
        next += found ? 1 : 0;
        return found;
    }

    private Token take() {
        return tokens.get(next++);
    }

    private Token peek() {
        return tokens.get(next);
    }

    private Token last() {
        return tokens.get(next - 1);
    }
}
