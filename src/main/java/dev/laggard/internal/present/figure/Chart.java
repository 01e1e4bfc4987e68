package dev.laggard.internal.present.figure;

import java.util.List;
import java.util.SortedMap;

/**
 * All that a figure or a table shows, in the user's words.
 *
 * @param title may be empty
 * @param guides lines that are no results: the bounds' shapes and a target
 * @param hollow what a hollow marker means, or nothing if the legend is not to say
 */
public record Chart(String title, Axis x, String yTitle, List<Series> series, List<Guide> guides, String hollow) {
    /**
     * The horizontal axis, or a table's first column.
     *
     * @param title what a figure calls it
     * @param heading what a table for people calls it
     * @param header what a CSV file calls it
     * @param places in ascending order if they are numbers, and otherwise in the sweep's
     */
    public record Axis(String title, String heading, String header, List<Position> places) {
        public boolean isNumeric() {
            return places.stream().allMatch(place -> Double.isFinite(place.number()));
        }
    }

    /** A value on the horizontal axis, whose number is NaN if it is a word or a part. */
    public record Position(String name, double number) {}

    /** A scheme at one value of the other axes, with its figures by their index among the places. */
    public record Series(String name, SortedMap<Integer, Estimate> figures) {}

    /** A line through some points or, with no x, a level across the whole figure. */
    public record Guide(String name, double[] x, double[] y) {}
}
