package dev.laggard.internal.fit;

import dev.laggard.internal.latency.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A trace as distinct times and their counts.
 *
 * @param totals the running count up to each time, of the measurements below the timeout
 * @param size all the measurements, censored ones included
 * @param timeout infinite if there is none
 * @param histogram whether each count lies anywhere between its time and the one before
 */
public record Sample(double[] times, double[] totals, double size, double timeout, boolean histogram) {
    private static final int BINS = 300;

    /** Measurements known only to lie between neighbouring edges. The last edge is infinite if any were censored. */
    record Bins(double[] edges, double[] counts) {}

    public static Sample of(Trace trace, double timeoutNanos) {
        double[] nanos = trace.nanos().clone();
        Arrays.sort(nanos);
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder totals = DoubleStream.builder();
        for (int i = 0; i < nanos.length && nanos[i] < timeoutNanos; i++) {
            if (i + 1 == nanos.length || nanos[i + 1] > nanos[i]) {
                times.add(nanos[i] / 1e6);
                totals.add(trace.isHistogram() ? trace.totals()[i] : i + 1);
            }
        }
        double size = trace.isHistogram() ? trace.totals()[nanos.length - 1] : nanos.length;
        return new Sample(
                times.build().toArray(), totals.build().toArray(), size, timeoutNanos / 1e6, trace.isHistogram());
    }

    public double censored() {
        return size - below(times.length);
    }

    /** The time at or below which a share of the measurements lie, or infinity if that is past the timeout. */
    public double quantile(double share) {
        int found = Arrays.binarySearch(totals, share * size);
        int index = found >= 0 ? found : -found - 1;
        return index < times.length ? times[index] : Double.POSITIVE_INFINITY;
    }

    /** The measurements below one of the distinct times, and those from it on. */
    List<Sample> splitAt(int index) {
        double[] upper = Arrays.stream(totals, index, totals.length)
                .map(total -> total - below(index))
                .toArray();
        return List.of(
                new Sample(
                        Arrays.copyOf(times, index),
                        Arrays.copyOf(totals, index),
                        below(index),
                        Double.POSITIVE_INFINITY,
                        histogram),
                new Sample(
                        Arrays.copyOfRange(times, index, times.length),
                        upper,
                        size - below(index),
                        timeout,
                        histogram));
    }

    /**
     * Bins that are finest in the tails. A likelihood over bins serves rounded times, histograms and censoring alike,
     * is bounded where a shift nears the first time, and costs the same for ten million measurements as for a thousand.
     */
    Bins bins() {
        DoubleStream.Builder edges = DoubleStream.builder();
        DoubleStream.Builder counts = DoubleStream.builder();
        edges.add(edge(0));
        int start = 0;
        for (int end = 1; end <= times.length; end++) {
            double room = Math.min(size / BINS, Math.min(below(start), size - below(end)) / 8);
            if (end == times.length || below(end) - below(start) >= room || opensGap(start, end)) {
                edges.add(edge(end));
                counts.add(below(end) - below(start));
                start = end;
            }
        }
        if (censored() > 0) {
            edges.add(Double.POSITIVE_INFINITY);
            counts.add(censored());
        }
        return new Bins(edges.build().toArray(), counts.build().toArray());
    }

    private boolean opensGap(int start, int end) {
        return end - start > 8 && times[end] - times[end - 1] > 4 * (times[end - 1] - times[start]);
    }

    /** Where the stretch that belongs to a distinct time begins. */
    double edge(int index) {
        int last = times.length - 1;
        if (index == 0) {
            return Math.max(0, times[0] - (times[1] - times[0]) * (histogram ? 1 : 0.5));
        }
        if (index > last && censored() > 0) {
            return timeout;
        }
        if (histogram) {
            return times[index - 1];
        }
        return index > last ? times[last] + (times[last] - times[last - 1]) / 2 : (times[index - 1] + times[index]) / 2;
    }

    double below(int index) {
        return index == 0 ? 0 : totals[index - 1];
    }

    /** The mean of a function of the times that were not censored. */
    double mean(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < times.length; i++) {
            sum += (totals[i] - below(i)) * function.applyAsDouble(times[i]);
        }
        return sum / below(times.length);
    }

    /** The largest gap between a law's distribution function and the data's: Kolmogorov's distance. */
    double distance(Law law) {
        double largest = 0;
        for (int i = 0; i < times.length; i += 1 + times.length / 50_000) {
            double share = 1 - law.survival(times[i]);
            largest = Math.max(
                    largest, Math.max(Math.abs(totals[i] / size - share), histogram ? 0 : share - below(i) / size));
        }
        return largest;
    }
}
