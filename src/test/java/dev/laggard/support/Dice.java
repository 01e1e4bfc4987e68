package dev.laggard.support;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import java.util.random.RandomGenerator;

/** Seeded choices, for making up scenarios. */
public final class Dice {
    private final RandomGenerator random;

    public Dice(long seed) {
        random = new KeyedRandom(Keys.child(1, seed));
    }

    public boolean chance(double p) {
        return random.nextDouble() < p;
    }

    /** Both ends are included. */
    public int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    public String of(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** With some chance, a setting with one of its values and a line end, and otherwise nothing. */
    public String maybe(double p, String name, String... values) {
        return chance(p) ? name + " = " + of(values) + "\n" : "";
    }
}
