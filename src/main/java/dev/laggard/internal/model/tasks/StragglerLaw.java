package dev.laggard.internal.model.tasks;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** Who straggles in a round, where any two sets of servers of one size are as likely as each other. */
public sealed interface StragglerLaw {
    /** The share of the servers that straggle. */
    double rate();

    /** The most that can straggle at once. */
    int most();

    /** One over the chance that this many given servers all straggle. They are at most {@link #most}. */
    double rarity(int size);

    /**
     * Draws the stragglers, given that some servers are among them.
     *
     * @param plant adds those servers to a set
     */
    BitSet draw(RandomGenerator random, Consumer<BitSet> plant);

    /** Each server straggles by itself, with the same probability. */
    record Alike(int most, double rate) implements StragglerLaw {
        @Override
        public double rarity(int size) {
            return Math.pow(rate, -size);
        }

        /** The gaps between stragglers are geometric. */
        @Override
        public BitSet draw(RandomGenerator random, Consumer<BitSet> plant) {
            BitSet stragglers = new BitSet(most);
            double gap = -1 / Math.log1p(-rate);
            for (double server = Math.floor(gap * random.nextExponential());
                    server < most;
                    server += 1 + Math.floor(gap * random.nextExponential())) {
                stragglers.set((int) server);
            }
            plant.accept(stragglers);
            return stragglers;
        }
    }

    /** Exactly this many of the servers straggle. */
    record Count(int most, int servers) implements StragglerLaw {
        @Override
        public double rate() {
            return (double) most / servers;
        }

        @Override
        public double rarity(int size) {
            double rarity = 1;
            for (int j = 0; j < size; j++) {
                rarity *= (double) (servers - j) / (most - j);
            }
            return rarity;
        }

        @Override
        public BitSet draw(RandomGenerator random, Consumer<BitSet> plant) {
            BitSet stragglers = new BitSet(servers);
            plant.accept(stragglers);
            for (int count = stragglers.cardinality(); count < most; ) {
                int server = random.nextInt(servers);
                count += stragglers.get(server) ? 0 : 1;
                stragglers.set(server);
            }
            return stragglers;
        }
    }
}
