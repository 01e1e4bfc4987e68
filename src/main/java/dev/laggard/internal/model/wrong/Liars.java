package dev.laggard.internal.model.wrong;

import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.random.Sampling;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.model.tasks.BlockScheme;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Who lies in a round. */
sealed interface Liars {
    List<String> SETTINGS = List.of("count", "p", "servers", "where", "say", "known");

    /** The lying servers, given the round's own generator. */
    BitSet draw(int servers, RandomGenerator random);

    /** Those who would harm a scheme most, by slot, if the liars choose their places and the scheme knows its weak ones. */
    default Optional<BitSet[]> aimedAt(BlockScheme.Encoding encoding) {
        return Optional.empty();
    }

    enum Where {
        RANDOM,
        OUTPUTS
    }

    record SoMany(int count, Where where) implements Liars {
        @Override
        public BitSet draw(int servers, RandomGenerator random) {
            return Sampling.some(count, 0, servers, random);
        }

        /** Once there is no more harm to do, the rest are the lowest-numbered honest servers. */
        @Override
        public Optional<BitSet[]> aimedAt(BlockScheme.Encoding encoding) {
            Optional<BitSet[]> bySlot = where == Where.OUTPUTS ? encoding.mostHarmful(count) : Optional.empty();
            for (BitSet lying : bySlot.orElse(new BitSet[0])) {
                for (int taken = lying.cardinality(), next = 0; taken < count; taken++) {
                    next = lying.nextClearBit(next);
                    lying.set(next);
                }
            }
            return bySlot;
        }
    }

    record ByChance(double p) implements Liars {
        @Override
        public BitSet draw(int servers, RandomGenerator random) {
            BitSet lying = new BitSet();
            for (int server = 0; server < servers; server++) {
                lying.set(server, random.nextDouble() < p);
            }
            return lying;
        }
    }

    record Named(BitSet lying) implements Liars {
        @Override
        public BitSet draw(int servers, RandomGenerator random) {
            return lying;
        }
    }

    static Liars read(Section settings) {
        settings.rejectOthers(SETTINGS);
        List<String> given =
                Stream.of("count", "p", "servers").filter(settings::has).toList();
        if (given.size() != 1) {
            throw settings.invalid("needs one of count, p and servers to say who lies"
                    + (given.isEmpty() ? "." : ", and has " + String.join(" and ", given) + "."));
        }
        int servers = settings.size("N");
        if (settings.has("count")) {
            int count = Require.integer(settings, "count", 0);
            if (count > servers) {
                throw settings.invalid(
                        "count", "is " + count + ", which is more than the " + Numbers.count(servers, "server"));
            }
            return new SoMany(count, Require.choice(settings, "where", Where.RANDOM));
        }
        settings.forbid("where", "goes with count, and means nothing with " + given.get(0) + ". Remove it");
        return settings.has("p") ? new ByChance(Require.probability(settings, "p")) : named(settings, servers);
    }

    private static Liars named(Section settings, int servers) {
        BitSet lying = new BitSet();
        for (double server : settings.counts("servers")) {
            if (!(server >= 0 && server < servers && server == Math.rint(server))) {
                throw settings.invalid(
                        "servers",
                        "lists " + Numbers.text(server) + ", and the servers are numbered from 0 to " + (servers - 1));
            }
            lying.set((int) server);
        }
        return new Named(lying);
    }
}
