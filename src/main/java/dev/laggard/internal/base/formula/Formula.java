package dev.laggard.internal.base.formula;

import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.formula.FormulaTokens.Token;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.Settings;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A setting's formula in any variables. It is immutable, and follows IEEE arithmetic: 1 / 0 is infinite. */
public final class Formula {
    private static final int MAX_LENGTH = 2_000;

    private final FormulaTerm term;
    private final List<String> used;
    private final int components;
    private final List<String> doubts;

    private Formula(String text, Variables variables) {
        FormulaTokens reader = new FormulaTokens(text, variables);
        List<Token> tokens = reader.all();
        FormulaParser parser = new FormulaParser(tokens);
        term = parser.whole();
        doubts = Stream.concat(reader.doubts().stream(), parser.doubts().stream())
                .toList();
        used = variables.names().stream()
                .filter(variable -> tokens.stream().anyMatch(token -> token.is(variable)))
                .toList();
        components = tokens.stream()
                .filter(token -> !used.contains(token.text()))
                .mapToInt(token -> token.index() + 1)
                .max()
                .orElse(0);
    }

    /** The values of N or K for a formula. One that it does not use is 0, and is not read, since it may depend on this. */
    public static double[] sizes(Section section, Formula formula, List<String> variables) {
        return variables.stream()
                .mapToDouble(variable -> formula.used.contains(variable) ? section.size(variable) : 0)
                .toArray();
    }

    /** Reads a setting's text. It says how for {@code check}, and warns where people differ on the reading. */
    public static Formula read(Settings settings, String name, String text, List<String> variables) {
        return read(settings, name, text, variables, refusal(text, new Variables(variables, false)));
    }

    /** The same, where {@code refusal} words the problem, given the reason why the text is no formula. */
    public static Formula read(
            Settings settings, String name, String text, List<String> variables, UnaryOperator<String> refusal) {
        Formula formula = parse(settings, name, text, new Variables(variables, false), refusal);
        explain(settings, name, formula.toString(), List.of(formula));
        return formula;
    }

    /** Reads a setting that is one formula or a list of them, in an input's x or in its components x1, x2 and so on. */
    public static List<Formula> ofInput(Section settings, String name) {
        boolean listed = settings.isList(name);
        List<Formula> formulas = (listed ? settings.texts(name) : List.of(settings.text(name)))
                .stream()
                        .map(text -> parse(settings, name, text, Variables.INPUT, refusal(text, Variables.INPUT)))
                        .toList();
        explain(settings, name, listed ? formulas.toString() : formulas.get(0).toString(), formulas);
        return formulas;
    }

    private static UnaryOperator<String> refusal(String text, Variables variables) {
        return cause ->
                "must be a formula in " + variables.listed() + ", and " + Causes.quote(text) + " is not: " + cause;
    }

    private static Formula parse(
            Settings settings, String name, String text, Variables variables, UnaryOperator<String> refusal) {
        if (text.length() > MAX_LENGTH) {
            throw settings.invalid(name, "is longer than the limit of " + Numbers.count(MAX_LENGTH, "character"));
        }
        try {
            return new Formula(text, variables);
        } catch (IllegalArgumentException e) {
            throw settings.invalid(name, refusal.apply(String.valueOf(e.getMessage())));
        }
    }

    private static void explain(Settings settings, String name, String reading, List<Formula> formulas) {
        if (settings instanceof Section section) {
            section.explain(section.named(name) + " is read as " + reading);
            for (Formula formula : formulas) {
                formula.doubts.forEach(doubt -> section.warn(
                        name, "is read as " + formula + ": " + doubt + ". Add brackets or a * to say which"));
            }
        }
    }

    /** Its value, given one for each of the variables that it was read with, in their order. */
    public double at(double... values) {
        return term.value().at(values, 0);
    }

    /** Its value where x, or x1, is {@code values[first]}, and the other components follow. */
    public double atInput(double[] values, int first) {
        return term.value().at(values, first);
    }

    /** The number of the highest component in it, or 0 if it has none. */
    public int components() {
        return components;
    }

    /** The variables that occur in it, other than components. */
    public List<String> variables() {
        return used;
    }

    /** The formula with all its brackets and multiplication signs. */
    @Override
    public String toString() {
        return term.text();
    }
}
