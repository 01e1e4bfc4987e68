package dev.laggard.internal.results.statistics;

import org.apache.commons.statistics.descriptive.Mean;

/**
 * The running mean, variance and skewness of some values. Errors span hundreds of decades, so the higher moments are
 * kept in units of the largest value so far, where a cube neither overflows nor vanishes.
 */
public final class Moments {
    private final Mean mean = Mean.create();
    private int count;
    private int exponent = Double.MIN_EXPONENT;
    private double perUnit = Math.scalb(1.0, -exponent);
    private double centre;
    private double squares;
    private double cubes;

    public void add(double value) {
        mean.accept(value);
        if (Math.getExponent(value) > exponent) {
            rescale(Math.getExponent(value));
        }
        double gap = value * perUnit - centre;
        double step = gap / ++count;
        double square = gap * step * (count - 1);
        centre += step;
        cubes += step * (square * (count - 2) - 3 * squares);
        squares += square;
    }

    private void rescale(int larger) {
        centre = Math.scalb(centre, exponent - larger);
        squares = Math.scalb(squares, 2 * (exponent - larger));
        cubes = Math.scalb(cubes, 3 * (exponent - larger));
        exponent = larger;
        perUnit = Math.scalb(1.0, -larger);
    }

    public int count() {
        return count;
    }

    public SampleMean result() {
        double sd = count < 2 ? Double.NaN : Math.scalb(Math.sqrt(squares / (count - 1)), exponent);
        return new SampleMean(
                count, mean.getAsDouble(), sd, squares == 0 ? 0 : Math.sqrt(count) * cubes / Math.pow(squares, 1.5));
    }
}
