package dev.laggard.internal.base.formula;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts a formula into numbers, names and symbols. Names may run together, as in {@code xsinx} or {@code NlogN}. */
final class FormulaTokens {
    enum Kind {
        NUMBER,
        VALUE,
        FUNCTION,
        SYMBOL,
        END
    }

    /**
     * The text is in its plain spelling, and {@code start} and {@code end} are places in what the user wrote.
     *
     * @param index where a variable's value is among those that the formula is given, and -1 for any other token
     */
    record Token(Kind kind, String text, int start, int end, int index) {
        boolean is(String other) {
            return text.equals(other);
        }

        String described() {
            return kind == Kind.END ? "the end" : Causes.quote(text) + " at character " + (start + 1);
        }
    }

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\d_.]*");

    private static final Pattern COMPONENT = Pattern.compile("x_?\\d[\\d.]*");

    /** A whole number in brackets, which after a variable is how programming languages name a component. */
    private static final Pattern INDEX = Pattern.compile("[\\s\\h]*[(\\[{][\\s\\h]*-?\\d+[\\s\\h]*[)\\]}]");

    /** The variables that released scenarios may multiply as {@code N[2]}, which nobody could mean as a component. */
    private static final Set<String> NEVER_VECTORS = Set.of("N", "K", "i", "u");

    /** The start of an operand that is set apart from what is before it. */
    private static final Pattern OPERAND = Pattern.compile("[\\s\\h]*[(\\[{]|[\\s\\h]+[\\p{L}\\d.]");

    private static final Map<Character, Character> SPELLINGS =
            Map.of('[', '(', '{', '(', ']', ')', '}', ')', '−', '-', '×', '*', '·', '*', '⋅', '*', '÷', '/');

    private final String text;
    private final Variables variables;
    private final List<Token> tokens = new ArrayList<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private int at;

    FormulaTokens(String text, Variables variables) {
        this.text = text;
        this.variables = variables;
        while (at < text.length()) {
            next();
        }
        checkBrackets();
        add(Kind.END, "", 0);
    }

    /** The tokens, whose brackets are balanced, and then the end. */
    List<Token> all() {
        return tokens;
    }

    /** What may have been meant otherwise. */
    Set<String> doubts() {
        return doubts;
    }

    private void next() {
        char c = text.charAt(at);
        char symbol = SPELLINGS.getOrDefault(c, c);
        String number = match(NUMBER, at);
        if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
            at++;
        } else if (!number.isEmpty()) {
            add(Kind.NUMBER, number, number.length());
        } else if (!match(WORD, at).isEmpty()) {
            names(match(WORD, at));
        } else if (text.startsWith("**", at)) {
            add(Kind.SYMBOL, "^", 2);
        } else if ("+-*/%^(),".indexOf(symbol) >= 0) {
            add(Kind.SYMBOL, String.valueOf(symbol), 1);
        } else {
            throw new IllegalArgumentException(Causes.quote(Character.toString(text.codePointAt(at))) + " at character "
                    + (at + 1) + " has no meaning here" + hint(c));
        }
    }

    private String hint(char c) {
        if (c >= '₀' && c <= '₉' && variables.components()) {
            return ". Write a component as x1";
        }
        return c == '|' ? ". Write abs(...)" : c == '²' || c == '³' ? ". Write a power with ^" : "";
    }

    /** Takes components and the longest known names from a word, up to its end or to a number. */
    private void names(String word) {
        int end = at + word.length();
        while (at < end && match(NUMBER, at).isEmpty()) {
            if (variables.components() && !match(COMPONENT, at).isEmpty()) {
                component(match(COMPONENT, at));
                continue;
            }
            String name = known().filter(each -> text.startsWith(each, at))
                    .max(Comparator.comparingInt(String::length))
                    .orElseThrow(() -> unknown(word));
            boolean function = !variables.names().contains(name) && FormulaNames.FUNCTIONS.contains(name);
            if (variables.names().contains(name)) {
                variable(name, name.length(), variables.names().indexOf(name));
            } else {
                add(function ? Kind.FUNCTION : Kind.VALUE, name, name.length());
            }
            if (at < end && mayBeOneName(name, function, text.substring(at, end))) {
                throw unknown(word);
            }
        }
    }

    private void component(String written) {
        String number = written.replaceFirst("x_?", "");
        if (!number.matches("[1-9]\\d{0,8}")) {
            throw new IllegalArgumentException(Causes.quote(written) + " at character " + (at + 1)
                    + " is no component. They are numbered from 1: x1, x2 and so on");
        }
        variable("x" + number, written.length(), Integer.parseInt(number) - 1);
    }

    private void variable(String name, int length, int index) {
        String brackets = match(INDEX, at + length);
        String written = Causes.quote(text.substring(at, at + length) + brackets);
        if (brackets.matches("\\[[^-]*") && !NEVER_VECTORS.contains(name)) {
            throw new IllegalArgumentException(
                    written + " at character " + (at + 1) + " is no way to name a component. "
                            + (variables.components() ? "Write" : "Only a function's formula has them, as")
                            + " x1, x2 and so on, numbered from 1. For a product, write a *");
        }
        if (brackets.startsWith("[") || (!brackets.isEmpty() && name.equals("x"))) {
            doubts.add(written + " is a product, and no component such as x1");
        }
        tokens.add(new Token(Kind.VALUE, name, at, at + length, index));
        at += length;
    }

    /**
     * Whether a name and the rest of its word could well be meant as one other name: {@code x2}, {@code log3},
     * {@code sin2(x)}, {@code exp2x} or {@code sine(x)}, but not {@code sin2x}, {@code sqrt2} or {@code log2x}.
     */
    private boolean mayBeOneName(String name, boolean function, String rest) {
        String number = match(NUMBER, at);
        if (!number.isEmpty()) {
            return !function
                    || name.startsWith("log")
                    || name.matches("exp.+")
                    || !match(OPERAND, at + number.length()).isEmpty();
        }
        String following = match(OPERAND, at + rest.length()).strip();
        boolean base = name.equals("log") && variables.names().contains(rest) && following.equals("(");
        return base
                || name.equals("exp2")
                || name.equals("exp10")
                || (function && rest.equals("e") && !following.isEmpty());
    }

    private Stream<String> known() {
        return Stream.of(variables.names(), FormulaNames.CONSTANTS.keySet(), FormulaNames.FUNCTIONS)
                .flatMap(names -> names.stream());
    }

    private IllegalArgumentException unknown(String word) {
        return new IllegalArgumentException(Causes.quote(word) + " is an unknown name. " + advice(word));
    }

    private String advice(String word) {
        if (word.matches("log[\\d.]+")) {
            return "For that base, write log(...) / log(" + word.substring(3) + ").";
        }
        if (variables.components() && word.matches("[yz]|[xX]_.*|X\\d+")) {
            return "An input's components are x1, x2 and so on.";
        }
        if (word.matches(".*\\d.*")) {
            return "Write a product with *, a power with ^, and a function's argument in brackets.";
        }
        List<String> names = known().filter(name -> name.length() > 1 || name.equalsIgnoreCase(word))
                .toList();
        return Spelling.suggestion(word, names, "")
                .orElse("The functions are " + String.join(", ", FormulaNames.FUNCTIONS) + ".");
    }

    private void checkBrackets() {
        List<Token> open = new ArrayList<>();
        for (Token token : tokens) {
            if (token.is("(")) {
                open.add(token);
            } else if (token.is(")")) {
                if (open.isEmpty()) {
                    throw new IllegalArgumentException("the bracket at character " + token.end() + " closes nothing");
                }
                open.remove(open.size() - 1);
            }
        }
        if (!open.isEmpty()) {
            throw new IllegalArgumentException(
                    "the bracket at character " + open.get(0).end() + " is never closed");
        }
    }

    private String match(Pattern pattern, int from) {
        Matcher matcher = pattern.matcher(text).region(from, text.length());
        return matcher.lookingAt() ? matcher.group() : "";
    }

    private void add(Kind kind, String plain, int length) {
        tokens.add(new Token(kind, plain, at, at + length, -1));
        at += length;
    }
}
