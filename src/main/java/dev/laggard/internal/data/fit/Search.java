package dev.laggard.internal.data.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** A set of laws by their coordinates, and where to start looking for the likeliest. */
record Search(Function<double[], Law> laws, List<double[]> starts) {
    private static final double IMPOSSIBLE = -1e300;

    /** One climb's work is bounded by this many likelihoods for each coordinate. */
    private static final int EVALUATIONS = 200;

    /** Requests that outlast any timeout. It has no coordinates. */
    static final Peak NEVER = new Peak(new Search(at -> new Law.Never(), List.of()), new double[0], 0);

    /** The best coordinates found. */
    record Peak(Search search, double[] at, double logLikelihood) {
        Law law() {
            return search.laws().apply(at);
        }

        /** The Bayesian information criterion: lower is better. */
        double criterion(Observed sample) {
            return at.length * Math.log(sample.size()) - 2 * logLikelihood;
        }
    }

    /** A mixture that starts from two laws, with this weight on the first. */
    static Search mixture(double weight, Peak fast, Peak slow) {
        int split = 1 + fast.at().length;
        double[] start = Stream.of(new double[] {Math.log(weight / (1 - weight))}, fast.at(), slow.at())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new Search(
                at -> new Law.Mixture(
                        1 / (1 + Math.exp(-at[0])),
                        fast.search().laws().apply(Arrays.copyOfRange(at, 1, split)),
                        slow.search().laws().apply(Arrays.copyOfRange(at, split, at.length))),
                List.of(start));
    }

    /** Nelder and Mead's search from each start. It is run twice, since a simplex can collapse short of the top. */
    Optional<Peak> run(Observed.Bins bins) {
        return starts.stream()
                .filter(start -> Arrays.stream(start).allMatch(Double::isFinite))
                .map(start -> climb(bins, climb(bins, start, 0.3).at(), 0.05))
                .filter(found -> found.logLikelihood() > IMPOSSIBLE)
                .max(Comparator.comparingDouble(Peak::logLikelihood));
    }

    private Peak climb(Observed.Bins bins, double[] start, double step) {
        double[] steps = new double[start.length];
        Arrays.fill(steps, step);
        Peak[] best = {new Peak(this, start, IMPOSSIBLE)};
        ObjectiveFunction likelihood = new ObjectiveFunction(at -> {
            double value = logLikelihood(bins, at);
            if (value > best[0].logLikelihood()) {
                best[0] = new Peak(this, at.clone(), value);
            }
            return value;
        });
        try {
            // The optimizer never stops on a count of iterations, so the bound is on evaluations.
            new SimplexOptimizer(new SimpleValueChecker(1e-12, 1e-4))
                    .optimize(
                            new MaxEval(EVALUATIONS * start.length),
                            likelihood,
                            GoalType.MAXIMIZE,
                            new InitialGuess(start),
                            new NelderMeadSimplex(steps));
            return best[0];
        } catch (TooManyEvaluationsException spent) {
            return best[0];
        }
    }

    private double logLikelihood(Observed.Bins bins, double[] at) {
        try {
            Law law = laws.apply(at);
            double total = 0;
            double above = law.survival(bins.edges()[0]);
            for (int i = 0; i < bins.counts().length; i++) {
                double next = law.survival(bins.edges()[i + 1]);
                total += bins.counts()[i] * Math.log(Math.max(above - next, 1e-300));
                above = next;
            }
            return Double.isNaN(total) ? IMPOSSIBLE : total;
        } catch (IllegalArgumentException | ArithmeticException outOfRange) {
            return IMPOSSIBLE;
        }
    }
}
