package dev.laggard.internal.data.fit;

import dev.laggard.internal.base.text.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One law's fit to a sample.
 *
 * @param criterion the Bayesian information criterion: lower is better
 * @param distance the largest gap between its distribution function and the data's
 */
public record Fit(Law law, double criterion, double distance) {
    private static final int FEWEST_IN_PART = 5;

    /** Fewer distinct times than this say nothing of a distribution's shape. */
    static final int FEWEST_TIMES = 4;

    /** The bins for a fit that only gives another its start. */
    private static final int ROUGH = 40;

    /**
     * Every family, each with a shift if that helps, and the best two-part mixture, with the best first. It is empty if
     * the times are too few.
     */
    public static List<Fit> ranked(Observed sample) {
        if (sample.times().length == 1 && sample.censored() == 0 && !sample.isHistogram()) {
            return List.of(new Fit(new Law.Constant(sample.times()[0]), 0, 0));
        }
        if (sample.times().length < FEWEST_TIMES) {
            return List.of();
        }
        Observed.Bins bins = sample.bins(Observed.BINS);
        return Stream.of(singles(sample, bins), mixture(sample, bins).stream(), withNoReply(sample, bins).stream())
                .flatMap(found -> found)
                .map(found -> new Fit(found.law(), found.criterion(sample), sample.distance(found.law())))
                .sorted(Comparator.comparingDouble(Fit::criterion))
                .toList();
    }

    private static Stream<Search.Peak> singles(Observed sample, Observed.Bins bins) {
        return Arrays.stream(Family.values())
                .parallel()
                .flatMap(family -> best(family, sample, bins).stream())
                .toList()
                .stream();
    }

    /** The best law for the times below the timeout, beside a share that never replies. No tail need reach that far. */
    private static Optional<Search.Peak> withNoReply(Observed sample, Observed.Bins bins) {
        if (sample.censored() <= 0) {
            return Optional.empty();
        }
        Observed replies = sample.uncensored();
        Observed.Bins rough = replies.bins(ROUGH);
        return lowest(replies, Stream.concat(singles(replies, rough), mixture(replies, rough).stream()))
                .flatMap(body -> Search.mixture(replies.size() / sample.size(), body, Search.NEVER)
                        .run(bins));
    }

    /** Why the fit should not be trusted, if it should not. */
    public Optional<String> flaw(Observed sample) {
        if (distance > Math.max(0.02, 1.2 / Math.sqrt(sample.size()))) {
            return Optional.of("its distribution function is off by up to " + Numbers.rounded(distance, 2));
        }
        // A tail share is compared with the count that the data has there, to within a third and sampling noise.
        for (double share : new double[] {0.01, 0.001}) {
            double time = sample.quantile(1 - share);
            double count = share * sample.size();
            // Where the time is tied, the data itself has anything from the share past it to the share from it on.
            double past = sample.isHistogram()
                    ? share
                    : 1
                            - sample.below(Math.min(
                                            sample.indexOf((1 - share) * sample.size()) + 1, sample.times().length))
                                    / sample.size();
            double found = law.survival(time);
            double factor = found > share ? found / share : Math.min(1, found / past);
            if (count >= 10 && Double.isFinite(time) && Math.abs(Math.log(factor)) > 0.3 + 3 / Math.sqrt(count)) {
                return Optional.of("it puts " + Numbers.rounded(100 * found, 2) + "% of the times past "
                        + Numbers.rounded(time, 4) + "ms, where the data has " + Numbers.text(100 * share) + "%");
            }
        }
        return Optional.empty();
    }

    private static Optional<Search.Peak> best(Family family, Observed sample, Observed.Bins bins) {
        return lowest(
                sample,
                Stream.of(false, true)
                        .limit(family == Family.UNIFORM ? 1 : 2)
                        .flatMap(shifted -> family.search(sample, shifted).run(bins).stream()));
    }

    /** Cuts the sample in two at a few places, fits each side alone, and then refines the two together. */
    private static Optional<Search.Peak> mixture(Observed sample, Observed.Bins bins) {
        return lowest(sample, cuts(sample).parallel().boxed().flatMap(cut -> {
            List<Observed> sides = sample.splitAt(cut);
            double weight = sample.below(cut) / sample.size();
            List<Search.Peak> plain = sides.stream()
                    .flatMap(side -> Family.LOGNORMAL.search(side, false).run(side.bins(ROUGH)).stream())
                    .toList();
            List<Search.Peak> chosen =
                    sides.stream().flatMap(side -> bestOfAll(side).stream()).toList();
            return Stream.of(plain, chosen)
                    .filter(pair -> pair.size() == 2)
                    .flatMap(pair -> Search.mixture(weight, pair.get(0), pair.get(1)).run(bins).stream());
        }));
    }

    /** Uniform is left out, since a part with a hard upper end would mostly be fitting the cut. */
    private static Optional<Search.Peak> bestOfAll(Observed side) {
        Observed.Bins bins = side.bins(ROUGH);
        return lowest(
                side,
                Arrays.stream(Family.values())
                        .filter(family -> family != Family.UNIFORM)
                        .flatMap(family -> best(family, side, bins).stream()));
    }

    /** The widest gap on a logarithmic scale, away from the ends, and two fixed shares. */
    private static IntStream cuts(Observed sample) {
        double[] times = sample.times();
        IntPredicate fits = i -> i >= FEWEST_IN_PART && i <= times.length - FEWEST_IN_PART;
        Optional<Integer> widest = IntStream.range(1, times.length)
                .filter(fits)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.log((times[i] + 1e-6) / (times[i - 1] + 1e-6))
                        * Math.min(sample.below(i), sample.size() - sample.below(i))));
        IntStream shares =
                DoubleStream.of(0.5, 0.93).mapToInt(share -> sample.indexOf(share * sample.below(times.length)));
        return IntStream.concat(widest.stream().mapToInt(i -> i), shares)
                .filter(fits)
                .distinct();
    }

    private static Optional<Search.Peak> lowest(Observed sample, Stream<Search.Peak> candidates) {
        return candidates.min(Comparator.comparingDouble(found -> found.criterion(sample)));
    }
}
