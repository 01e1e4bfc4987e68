package dev.laggard.internal.scenario.plan;

import dev.laggard.coding.Matrices;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.ValueText;
import dev.laggard.internal.base.text.Numbers;
import java.util.Arrays;
import java.util.List;

/** Reads and checks {@code matrices}. Its split sets K, which its sides may be formulas in, so the two are read apart. */
final class MatricesReader {
    /** The settings that it takes the place of. */
    private static final List<String> REPLACED = List.of("function", "inputs", "batch", "sum-of");

    private static final List<String> SIDES = List.of("rows", "inner", "columns");

    /** The numbers in one block, which is one array. */
    private static final int LARGEST_BLOCK = 100_000_000;

    /** The multiplications in the whole product, which take a core several minutes. */
    private static final double MOST_WORK = 1e12;

    private final Section section;

    MatricesReader(Section root) {
        for (String name : REPLACED) {
            root.forbid(
                    name, "means nothing beside \"matrices\", which is the whole job, and sets it. Remove one of them");
        }
        section = root.object("matrices");
        section.rejectOthers(List.of("rows", "inner", "columns", "split"));
    }

    /** K, which is m p n. */
    int batch() {
        int[] split = split();
        return split[0] * split[1] * split[2];
    }

    /** The split as it is written. */
    String splitText() {
        return ValueText.hocon(section.value("split"));
    }

    Matrices read() {
        int[] split = split();
        int[] sides = new int[split.length];
        Arrays.setAll(sides, side -> side(SIDES.get(side), split[side]));
        if ((double) sides[0] * sides[1] * sides[2] > MOST_WORK) {
            throw section.invalid("has rows * inner * columns past the limit of 10^12. Lower them.");
        }
        for (int side = 0; side < sides.length; side++) {
            int other = (side + 1) % sides.length;
            long block = (long) (sides[side] / split[side]) * (sides[other] / split[other]);
            if (block > LARGEST_BLOCK) {
                throw section.invalid("has blocks of " + Numbers.count(block, "number") + ", past the limit of "
                        + Numbers.grouped(LARGEST_BLOCK) + ". Lower " + SIDES.get(side) + " or " + SIDES.get(other)
                        + ".");
            }
        }
        return new Matrices(sides[0], sides[1], sides[2], split[0], split[1], split[2]);
    }

    private int side(String name, int ways) {
        int side = Require.integer(section, name, 1);
        if (side % ways != 0) {
            long below = (long) side - side % ways;
            throw section.invalid(
                    name,
                    "is " + side + ", which \"matrices.split\" cannot cut into " + ways + " equal parts. Make it "
                            + (below > 0 ? below + " or " : "") + (below + ways));
        }
        return side;
    }

    private int[] split() {
        double[] split = section.counts("split");
        if (split.length != SIDES.size()
                || !Arrays.stream(split).allMatch(ways -> ways >= 1 && ways == Math.rint(ways))) {
            throw section.invalid(
                    "split",
                    "must list three whole numbers from 1, as in [2, 1, 2]: how many ways to cut rows, inner and columns");
        }
        if (split[0] * split[1] * split[2] > Sizes.MAX_BATCH) {
            throw section.invalid(
                    "split",
                    "makes K = m p n pass the limit of " + Numbers.count(Sizes.MAX_BATCH, "input") + ". Lower it");
        }
        return Arrays.stream(split).mapToInt(ways -> (int) ways).toArray();
    }
}
