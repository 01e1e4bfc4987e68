package dev.laggard.internal.model.planting;

import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Plants;
import dev.laggard.internal.model.tasks.StragglerLaw;
import java.util.BitSet;
import java.util.random.RandomGenerator;

/** Without a curve, an output has one plant: every server that holds its input, if so many can straggle. */
public record CopyPlants(BlockScheme scheme, int batch, StragglerLaw law) implements Plants {
    @Override
    public BitSet probe() {
        BitSet all = new BitSet();
        all.set(0, scheme.tasks());
        return all;
    }

    @Override
    public double odds(int output) {
        return copies(output) <= law.most() ? 1 : 0;
    }

    private int copies(int output) {
        return (scheme.tasks() - 1 - output) / batch + 1;
    }

    @Override
    public void plant(int output, RandomGenerator random, BitSet stragglers) {
        for (int server = output; server < scheme.tasks(); server += batch) {
            stragglers.set(server);
        }
    }

    @Override
    public double likelihood(int output, BitSet stragglers) {

        for (int server = output; server < scheme.tasks(); server += batch) {
            if (!stragglers.get(server)) {
                return 0;
            }
        }
        return law.rarity(copies(output));
    }
}
