package dev.laggard.internal.model.planting;

import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.CodePoints;
import dev.laggard.internal.model.tasks.Order;
import dev.laggard.internal.model.tasks.Plants;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.StragglerLaw;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A curve's plants: the a points below an output and the b at or above it, with odds C(r, a) / (2^r r) for r = a + b. */
public final class RunPlants implements Plants {
    /** The longest plant has a probability of about exp(-24). */
    private static final double RAREST = 24;

    private static final int PROBE_REACH = 2;

    private final BlockScheme scheme;
    private final CodePoints nodes;
    private final Order order;
    /** By length. */
    private final double[] rarities;

    /** By length, and then by the points below the output. */
    private final double[][] odds;

    private final double[] totals;

    public RunPlants(BlockScheme scheme, CodePoints nodes, Order order, StragglerLaw law) {
        this.scheme = scheme;
        this.nodes = nodes;
        this.order = order;
        odds = new double[(int) Math.min(law.most(), Math.ceil(RAREST / -Math.log(law.rate()))) + 1][];
        rarities = IntStream.range(0, odds.length).mapToDouble(law::rarity).toArray();
        for (int run = 1; run < odds.length; run++) {
            odds[run] = new double[run + 1];
            odds[run][0] = Math.scalb(1.0 / run, -run);
            for (int below = 1; below <= run; below++) {
                odds[run][below] = odds[run][below - 1] * (run - below + 1) / below;
            }
        }
        totals = Arrays.stream(nodes.above())
                .mapToDouble(above -> sum(above, nodes.beta().length - above, run -> 1))
                .toArray();
    }

    @Override
    public BlockScheme scheme() {
        return scheme;
    }

    @Override
    public double[][] arrange(double[][] inputs) {
        return order == Order.GIVEN
                ? inputs
                : Arrays.stream(order.of(new Sheet(inputs, 1, inputs[0].length), 0))
                        .mapToObj(k -> inputs[k])
                        .toArray(double[][]::new);
    }

    /** The two points on each side of every output, but never the two ends. */
    @Override
    public BitSet probe() {
        BitSet lost = new BitSet();
        for (int above : nodes.above()) {
            lost.set(Math.max(0, above - PROBE_REACH), above + PROBE_REACH);
        }
        lost.clear(0);
        return lost.get(0, nodes.beta().length - 1);
    }

    @Override
    public double odds(int output) {
        return totals[output];
    }

    @Override
    public void plant(int output, RandomGenerator random, BitSet stragglers) {
        int above = nodes.above()[output];
        double left = random.nextDouble() * totals[output];
        int from = above;
        int to = above;
        for (int run = 1; run < odds.length && left >= 0; run++) {
            for (int below = Math.max(0, above + run - nodes.beta().length);
                    below <= Math.min(run, above) && left >= 0;
                    below++) {
                left -= odds[run][below];
                from = above - below;
                to = from + run;
            }
        }
        stragglers.set(from, to);
    }

    @Override
    public double likelihood(int output, BitSet stragglers) {
        return sum(nodes.runBelow(output, stragglers), nodes.runAbove(output, stragglers), run -> rarities[run]);
    }

    /** The sum of odds times a factor of their length, over the plants that reach no further than this to each side. */
    private double sum(int mostBelow, int mostAbove, IntToDoubleFunction factor) {
        double sum = 0;
        for (int run = 1; run < odds.length && run <= mostBelow + mostAbove; run++) {

            for (int below = Math.max(0, run - mostAbove); below <= Math.min(run, mostBelow); below++) {
                sum += odds[run][below] * factor.applyAsDouble(run);
            }
        }
        return sum;
    }
}
