package dev.laggard.internal.run.prepare;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.base.random.Sampling;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.rows.ClosedRound;
import dev.laggard.internal.engine.rows.Decoded;
import dev.laggard.internal.engine.rows.Scorer;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.engine.rows.TrialColumns;
import dev.laggard.internal.model.tasks.Plants;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.StragglerLaw;
import dev.laggard.internal.model.tasks.WaitFor;
import dev.laggard.internal.results.statistics.StopRule;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.workload.InputSource;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * Importance sampling of one mean error. The rare rounds that make it are made common by planting stragglers at the
 * outputs, and are weighed back down. A planted trial is one round in which every server replies, decoded several times:
 * under a probe, which finds the outputs that its inputs make fragile, and then under each pattern of stragglers. It is
 * unbiased whatever the probe finds.
 */
public final class Planting {
    /** The share of patterns with no plant, which bounds every weight by its reciprocal. */
    private static final double UNPLANTED = 0.3;
    /** The share of plants that go to all outputs alike, whatever the probe found. */
    private static final double EVEN = 0.2;

    private final Point point;
    private final StragglerLaw law;
    private final Plants plants;
    private final ReplySet probe;

    /** For a scheme that has no {@link Plantability#obstacle}. */
    Planting(Point whole, int scheme) {
        Point.Labelled labelled = whole.schemes().get(scheme);
        law = Plantability.law(whole, scheme);
        plants = labelled.scheme().plants().orElseThrow().apply(law);
        point = whole.alone(
                new Point.Labelled(
                        labelled.label(), labelled.type(), plants.scheme(), WaitFor.Standing.ALL, Optional.empty()),
                Keys.plantedSeed(whole.seed()),
                new Point.Service(whole.servers(), Independent.constant(0), false, Optional.empty(), Optional.empty()),
                new Arranged(whole.workload().inputs(), plants));
        probe = ReplySet.without(plants.scheme().tasks(), plants.probe());
    }

    /** Runs a span. Its rows have an error and a weight, and no other figure. */
    public SpanResult run(Span span, int blockSize, Consumer<TrialBlock> actors) {
        SpanResult result =
                SpanResult.of(Scores.blank(span, 1, new TrialColumns(0).with(TrialColumn.MSE, true), false, false));
        Scorer scorer = (round, scheme, decoder) -> score(round, decoder, result.rows());
        for (Span block : span.cut(blockSize, 1)) {
            actors.accept(new TrialBlock(point, block, scorer, result.loads()));
        }
        return result;
    }

    /** One pattern keeps its weight and its error apart. Several give the mean of their products, at weight 1. */
    private Decoded score(ClosedRound round, Function<ReplySet[], Decoded> decoder, Scores scores) {
        int slots = round.replySets().length;
        int patterns = scores.span().patterns();
        ReplySet[] replied = new ReplySet[slots];
        Arrays.fill(replied, probe);
        Decoded decoded = decoder.apply(replied);
        Sheet probed = decoded.decoding().estimates();
        double[][] shares = new double[slots][];
        Arrays.setAll(
                shares,
                slot -> shares(probed.column(slot), round.truth().outputs().column(slot)));
        for (int pattern = 0; pattern < patterns; pattern++) {
            for (int slot = 0; slot < slots; slot++) {
                replied[slot] =
                        draw(Keys.servers(point.seed(), round.key().firstTrial() + slot, pattern), shares[slot]);
            }
            decoded = decoder.apply(replied);
            double[] errors = round.truth()
                    .outputs()
                    .meanSquaredDistances(decoded.decoding().estimates());
            for (int slot = 0; slot < slots; slot++) {
                int row = scores.row(round.key().firstTrial() + slot, 0, 0);
                double weight = weight(shares[slot], replied[slot].stragglers());
                double mse = errors[slot];
                double share = patterns == 1 ? mse : StopRule.weighted(weight, mse) / patterns;
                scores.set(row, TrialColumn.MSE, scores.get(row, TrialColumn.MSE) + share);
                requireNonNull(scores.weights())[row] = patterns == 1 ? weight : 1;
            }
        }
        return decoded;
    }

    /** Each output's share of the plants, by its squared error under the probe. */
    private double[] shares(double[] estimates, double[] truth) {
        double[] shares = new double[point.batch()];
        double total = 0;
        for (int i = 0; i < truth.length; i++) {
            double squared = (estimates[i] - truth[i]) * (estimates[i] - truth[i]);
            shares[i / point.workload().outputLength()] += squared;
            total += squared;
        }
        for (int k = 0; k < shares.length; k++) {
            shares[k] = total > 0 && Double.isFinite(total)
                    ? EVEN / shares.length + (1 - EVEN) * shares[k] / total
                    : 1.0 / shares.length;
        }
        return shares;
    }

    /** The usual stragglers, most often with a plant among them. */
    private ReplySet draw(long key, double[] shares) {
        RandomGenerator random = new KeyedRandom(key);
        double[] chances = new double[shares.length];
        Arrays.setAll(chances, k -> shares[k] * plants.odds(k));
        double[] totals = Sampling.runningTotals(chances);
        BitSet stragglers = law.draw(random, lost -> {
            if (random.nextDouble() >= UNPLANTED && totals[totals.length - 1] > 0) {
                plants.plant(Sampling.weighted(totals, random), random, lost);
            }
        });
        return ReplySet.without(probe.size(), stragglers.get(0, probe.size()));
    }

    /** How likely these stragglers are without planting, over how likely they are with it. */
    private double weight(double[] shares, BitSet stragglers) {
        double likelihood = 0;
        double odds = 0;
        for (int k = 0; k < shares.length; k++) {
            likelihood += shares[k] * plants.likelihood(k, stragglers);
            odds += shares[k] * plants.odds(k);
        }
        return odds == 0 ? 1 : 1 / (UNPLANTED + (1 - UNPLANTED) * likelihood / odds);
    }

    private record Arranged(InputSource source, Plants plants) implements InputSource {
        @Override
        public int dimension() {
            return source.dimension();
        }

        @Override
        public double[][] draw(int batch, RandomGenerator random) {
            return plants.arrange(source.draw(batch, random));
        }
    }
}
