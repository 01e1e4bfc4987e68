package dev.laggard.internal.data.fit;

import dev.laggard.internal.data.trace.Curve;
import dev.laggard.internal.data.trace.Samples;
import dev.laggard.internal.data.trace.Times;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The replies of a trace, as distinct times and their counts.
 *
 * @param totals the running count up to each time, of the measurements below the timeout
 * @param size all the measurements, censored ones included
 * @param timeout infinite if there is none
 * @param floor for a histogram, where its first count begins. Each other lies between its time and the one before. NaN
 *     if the times are exact
 */
public record Observed(double[] times, double[] totals, double size, double timeout, double floor) {
    static final int BINS = 300;
    private static final int MOST_GAPS = 50;

    /** The longest time that a scenario can hold, in nanoseconds. What is longer never replies. */
    private static final double LONGEST = 4.6e18;

    /** The size given to weights that are shares, and not counts. */
    private static final double NOMINAL_SIZE = 10_000;

    /** Measurements known only to lie between neighbouring edges. The last edge is infinite if any were censored. */
    record Bins(double[] edges, double[] counts) {}

    public static Observed of(Times trace) {
        return trace instanceof Curve curve ? of(curve) : of((Samples) trace);
    }

    private static Observed of(Samples samples) {
        double[] nanos =
                Arrays.stream(samples.nanos()).filter(time -> time < LONGEST).toArray();
        Arrays.sort(nanos);
        int distinct = 0;
        for (double time : nanos) {
            if (distinct == 0 || time > nanos[distinct - 1]) {
                distinct++;
            }
            nanos[distinct - 1] = time;
        }
        double[] times = Arrays.copyOf(nanos, distinct);
        double[] counts = new double[distinct];
        for (int i = 0; i < samples.nanos().length; i++) {
            if (samples.nanos()[i] < LONGEST) {
                counts[Arrays.binarySearch(times, samples.nanos()[i])] += samples.count(i) * scale(samples);
            }
        }
        Arrays.setAll(times, i -> times[i] / 1e6);
        Arrays.setAll(counts, i -> counts[i] + (i == 0 ? 0 : counts[i - 1]));
        return new Observed(
                times, counts, distinct == 0 ? 0 : counts[distinct - 1], Double.POSITIVE_INFINITY, Double.NaN);
    }

    /** What is past a curve's last point is censored there, and what is below its first lies anywhere from 0. */
    private static Observed of(Curve curve) {
        double[] nanos = curve.nanos();
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder totals = DoubleStream.builder();
        double floor = 0;
        double total = 0;
        double last = 0;
        for (int i = 0; i < nanos.length && nanos[i] < LONGEST; i++) {
            if (curve.totals()[i] == 0) {
                floor = nanos[i] / 1e6;
            } else if (i + 1 == nanos.length || nanos[i + 1] > nanos[i]) {
                last = nanos[i] / 1e6;
                total = curve.totals()[i] * scale(curve);
                times.add(last);
                totals.add(total);
            }
        }
        double[] distinct = times.build().toArray();
        return new Observed(
                distinct,
                totals.build().toArray(),
                total + curve.beyond() * scale(curve),
                curve.beyond() > 0 ? last : Double.POSITIVE_INFINITY,
                distinct.length > 1 && floor == distinct[0] ? Math.max(0, 2 * floor - distinct[1]) : floor);
    }

    private static double scale(Times trace) {
        int rows = trace instanceof Samples samples ? samples.nanos().length : 2;
        return trace.size() < rows ? NOMINAL_SIZE / trace.size() : 1;
    }

    /** The share of a trace's requests that are not among these replies. */
    public double lostShare(Times trace) {
        double share = 1 - size / (trace.size() * scale(trace));
        return share < 1e-12 ? 0 : share;
    }

    /** This sample, with the times at or past a timeout known only to be at least that long. */
    public Observed censoredAt(double limit) {
        int found = Arrays.binarySearch(times, limit);
        int kept = found >= 0 ? found : -found - 1;
        if (kept == times.length) {
            return this;
        }
        double[] keptTimes = Arrays.copyOf(times, kept + (isHistogram() && kept > 0 ? 1 : 0));
        double[] keptTotals = Arrays.copyOf(totals, keptTimes.length);
        if (keptTimes.length > kept) {
            // The part of a bucket that is below the timeout stays.
            keptTimes[kept] = limit;
            keptTotals[kept] = below(kept)
                    + (totals[kept] - below(kept)) * (limit - times[kept - 1]) / (times[kept] - times[kept - 1]);
        }
        return new Observed(keptTimes, keptTotals, size, limit, floor);
    }

    /** The measurements below the timeout, as if there were no others. */
    Observed uncensored() {
        return new Observed(times, totals, below(times.length), Double.POSITIVE_INFINITY, floor);
    }

    boolean isHistogram() {
        return !Double.isNaN(floor);
    }

    public double censored() {
        return size - below(times.length);
    }

    /** The time at or below which a share of the measurements lie, or infinity if that is past the timeout. */
    public double quantile(double share) {
        int index = indexOf(share * size);
        if (index == times.length) {
            return Double.POSITIVE_INFINITY;
        }
        return isHistogram() && index > 0 && totals[index] > below(index)
                ? times[index]
                        - (times[index] - times[index - 1])
                                * (totals[index] - share * size)
                                / (totals[index] - below(index))
                : times[index];
    }

    /** The first of the distinct times by which this many measurements have come. */
    int indexOf(double count) {
        int found = Arrays.binarySearch(totals, count);
        return found >= 0 ? found : -found - 1;
    }

    /** The measurements below one of the distinct times, and those from it on. */
    List<Observed> splitAt(int index) {
        double[] upper = Arrays.stream(totals, index, totals.length)
                .map(total -> total - below(index))
                .toArray();
        return List.of(
                new Observed(
                        Arrays.copyOf(times, index),
                        Arrays.copyOf(totals, index),
                        below(index),
                        Double.POSITIVE_INFINITY,
                        floor),
                new Observed(
                        Arrays.copyOfRange(times, index, times.length),
                        upper,
                        size - below(index),
                        timeout,
                        isHistogram() ? times[index - 1] : Double.NaN));
    }

    /**
     * Bins that are finest in the tails. A likelihood over bins serves rounded times, histograms and censoring alike,
     * is bounded where a shift nears the first time, and costs the same for ten million measurements as for a thousand.
     */
    Bins bins(int resolution) {
        DoubleStream.Builder edges = DoubleStream.builder();
        DoubleStream.Builder counts = DoubleStream.builder();
        edges.add(edge(0));
        int start = 0;
        int gaps = 0;
        for (int end = 1; end <= times.length; end++) {
            double room =
                    Math.min(size, Math.max(size / 1e7, 40 * Math.min(below(start), size - below(end)))) / resolution;
            if (end == times.length
                    || below(end) - below(start) >= room
                    || (opensGap(start, end) && gaps++ < MOST_GAPS)) {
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
            return isHistogram() ? floor : Math.max(0, times[0] - (times[1] - times[0]) / 2);
        }
        if (index > last && censored() > 0) {
            return timeout;
        }
        if (isHistogram()) {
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

    /**
     * The largest gap between a law's distribution function and the data's: Kolmogorov's distance. Times are taken to be
     * rounded to the finest step between them, so that rounding alone is no misfit.
     */
    double distance(Law law) {
        double halfStep = isHistogram()
                ? 0
                : IntStream.range(1, times.length)
                                .mapToDouble(i -> times[i] - times[i - 1])
                                .min()
                                .orElse(0)
                        / 2;
        double largest = 0;
        for (int i = 0; i < times.length; i += 1 + times.length / 20_000) {
            largest = Math.max(largest, Math.abs(totals[i] / size - (1 - law.survival(times[i] + halfStep))));
            if (!isHistogram()) {
                largest = Math.max(largest, Math.abs(below(i) / size - (1 - law.survival(times[i] - halfStep))));
            }
        }
        return largest;
    }
}
