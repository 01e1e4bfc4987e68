package dev.laggard.internal.run.search;

import dev.laggard.internal.results.statistics.TriedRow;
import java.util.List;

/**
 * How one search ended.
 *
 * @param value the answer, or NaN if there is none
 * @param doubts what must be said of it, each as the rest of a sentence about the search
 */
record Conclusion(double value, double low, double high, List<TriedRow> tried, List<String> doubts) {}
