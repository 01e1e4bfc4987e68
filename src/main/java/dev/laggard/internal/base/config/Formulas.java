package dev.laggard.internal.base.config;

import java.util.List;
import java.util.function.UnaryOperator;

/** Works out the formulas that stand for numbers and durations. */
public interface Formulas {
    /** A formula's value, and the variables that went into it. */
    record Quantity(double number, List<String> variables) {}

    /**
     * Works out a setting's formula.
     *
     * @param refusal makes the rest of a sentence about the setting from the reason why the text is no formula
     */
    Quantity value(Section section, String name, String text, UnaryOperator<String> refusal);

    /** N or K. */
    int size(String variable);
}
