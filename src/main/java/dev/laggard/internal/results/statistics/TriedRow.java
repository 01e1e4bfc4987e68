package dev.laggard.internal.results.statistics;

import dev.laggard.results.Tried;

/** A row of {@code search.csv}. */
public record TriedRow(double value, int trials, double figure, double figureLow, double figureHigh) implements Tried {}
