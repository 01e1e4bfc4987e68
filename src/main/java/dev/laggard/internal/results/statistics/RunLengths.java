package dev.laggard.internal.results.statistics;

import java.math.BigInteger;
import java.util.Optional;

/** How often a run had each length. */
public final class RunLengths {

    final Keyed<Count> counts = new Keyed<>(Count::new);

    /** Takes a round's run, unless it is NaN. */
    void add(double run) {
        if (!Double.isNaN(run)) {
            counts.at((int) run).add(1);
        }
    }

    private Dyadic sumOfPowers(int power) {
        return counts.all().entrySet().stream()
                .map(each -> new Dyadic(BigInteger.valueOf(each.getKey()).pow(power), 0)
                        .times(each.getValue().get()))
                .reduce(Dyadic.ZERO, Dyadic::plus);
    }

    private long rounds() {
        return counts.all().values().stream().mapToLong(Count::get).sum();
    }

    double mean() {
        return sumOfPowers(1).over(rounds());
    }

    double variance() {
        long rounds = rounds();
        Dyadic spread = sumOfPowers(2)
                .times(rounds)
                .plus(sumOfPowers(1).times(sumOfPowers(1)).times(-1));
        return rounds > 1 ? spread.over(Dyadic.of(rounds).times(rounds - 1).whole(), 0) : Double.NaN;
    }

    /** For each length from 0 to the longest seen, its share of the rounds. Empty if no round had such a run. */
    Histogram beside(Optional<? extends RunLaw> law) {
        double rounds = (double) rounds();
        double[] shares = new double[rounds == 0 ? 0 : counts.all().lastKey() + 1];
        counts.all().forEach((length, count) -> shares[length] = count.get() / rounds);
        return new Histogram(shares, law);
    }

    /** The observed shares, and the law that they would follow if stragglers were independent. */
    public record Histogram(double[] shares, Optional<? extends RunLaw> law) {
        /** A length's probability, or NaN for a scheme that has no such law. */
        public double independent(int length) {
            return law.map(exact -> exact.probability(length)).orElse(Double.NaN);
        }
    }
}
