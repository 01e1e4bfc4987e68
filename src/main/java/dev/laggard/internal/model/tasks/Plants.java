package dev.laggard.internal.model.tasks;

import java.util.BitSet;
import java.util.random.RandomGenerator;

/**
 * The sets of servers whose loss harms a scheme's outputs, for importance sampling under a {@link StragglerLaw}.
 * Each plant belongs to an output, and has odds of being chosen among that output's.
 */
public interface Plants {
    /**
     * A scheme with the same distribution of errors, in which server n has point n and input k has point k. Servers
     * straggle alike, so their placement changes nothing.
     */
    BlockScheme scheme();

    /** A batch in the order that the original scheme would have given it. */
    default double[][] arrange(double[][] inputs) {
        return inputs;
    }

    /** The stragglers of the probe, which shows the outputs that these inputs make fragile. */
    BitSet probe();

    /** The total odds of an output's plants. */
    double odds(int output);

    /** Adds one of an output's plants, chosen by its odds, to the stragglers. */
    void plant(int output, RandomGenerator random, BitSet stragglers);

    /** The sum of odds times rarity over the output's plants that lie wholly among the stragglers. */
    double likelihood(int output, BitSet stragglers);
}
