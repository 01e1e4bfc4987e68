package dev.laggard.internal.model.schemes;

import dev.laggard.coding.Exactness;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.model.curves.BlockCurve;
import dev.laggard.internal.model.curves.BlockInterpolant;
import dev.laggard.internal.model.curves.PointSet;
import dev.laggard.internal.model.curves.Polynomial;
import dev.laggard.internal.model.planting.RunPlants;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.CodePoints;
import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.Order;
import dev.laggard.internal.model.tasks.Plants;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.SlotMasks;
import dev.laggard.internal.model.tasks.StragglerLaw;
import dev.laggard.internal.model.tasks.WaitFor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A scheme that draws a curve through the inputs at the alpha points, and whose tasks are its values at the betas. */
final class CodedScheme implements BlockScheme {
    /**
     * The settings that all coded schemes share.
     *
     * @param turns each server's tasks
     */
    record Geometry(PointSet alpha, PointSet beta, Order order, Placement placement, int turns) {
        static Geometry read(Section settings) {
            int turns = Schemes.turns(settings, settings.integer("tasks"));
            return new Geometry(
                    PointSet.read(settings, "alpha", "K", 1),
                    PointSet.read(settings, "beta", "N", turns),
                    Require.choice(settings, "order", Order.class),
                    Require.choice(settings, "placement", turns == 1 ? Placement.DIRECT : Placement.INTERLEAVED),
                    turns);
        }
    }

    private static final int FEW_SUMS = 8;

    private final BlockInterpolant encoder;
    private final BlockInterpolant decoder;
    private final Size size;
    private final Geometry geometry;
    private final Roster roster;
    private final int tasks;
    private final int batch;
    private @Nullable CodePoints nodes;
    private int @Nullable [] fixedPoints;

    CodedScheme(BlockInterpolant encoder, BlockInterpolant decoder, Geometry geometry, Size size) {
        this.encoder = encoder;
        this.decoder = decoder;
        this.size = size;
        this.geometry = geometry;
        roster = new Roster.Even(size.servers(), geometry.turns());
        tasks = roster.tasks();
        this.batch = size.batch();
    }

    @Override
    public Encoding encode(Sheet inputs, RoundKey roundKey) {
        return new Coded(nodes(), inputs, roundKey);
    }

    @Override
    public Optional<Roster> roster() {
        return Optional.of(roster);
    }

    @Override
    public int runPlaces() {
        return tasks;
    }

    @Override
    public WaitFor enough() {
        return decoder.enough();
    }

    /** The polynomial through K inputs, put through an f of degree d, has (K - 1) d + 1 coefficients. */
    @Override
    public Optional<Exactness> exactness() {
        if (!(encoder instanceof Polynomial through && decoder instanceof Polynomial fitted)
                || (through.coefficients() != 0 && through.coefficients() != batch)
                || fitted.coefficients() < batch) {
            return Optional.empty();
        }
        String advice = geometry.placement() == Placement.DIRECT
                ? "If the stragglers are neighbours, set placement = interleaved on it. Otherwise wait for more replies, or lower batch"
                : "Wait for more replies, or lower batch";
        int degree = batch == 1 ? 0 : (fitted.coefficients() - 1) / (batch - 1);
        return Optional.of(new Exactness(fitted.coefficients(), degree, advice));
    }

    @Override
    public boolean hasCurve() {
        return true;
    }

    @Override
    public Optional<CodePoints> codePoints() {
        return Optional.of(nodes());
    }

    @Override
    public Optional<Function<StragglerLaw, Plants>> plants() {
        BlockScheme plain = new CodedScheme(
                encoder,
                decoder,
                new Geometry(geometry.alpha(), geometry.beta(), Order.GIVEN, Placement.DIRECT, geometry.turns()),
                size);
        return decoder.isHarmedByRuns()
                ? Optional.of(law -> new RunPlants(plain, nodes(), geometry.order(), law))
                : Optional.empty();
    }

    @Override
    public double workspace(int slots, int width) {
        double moved = geometry.placement() == Placement.SHUFFLED ? slots * (8.0 * width + 4) + 32 : 8;
        double encoding = encoder.workspace(batch, slots, size.inputLength())
                + (encoder.storesTasks() ? size.storedTasks(tasks, slots) : 0);
        return encoding + decoder.workspace(tasks, slots, width) + tasks * (16 + moved);
    }

    /** Made on first use, so that checking a sweep costs nothing for each server. */
    private synchronized CodePoints nodes() {
        if (nodes == null) {
            nodes = CodePoints.of(geometry.alpha().of(batch), geometry.beta().of(tasks));
        }
        return nodes;
    }

    /** The point of each task, under a placement that is the same in every trial. */
    private synchronized int[] fixedPoints() {
        if (fixedPoints == null) {
            fixedPoints = geometry.placement().pointsByTask(tasks, 0);
        }
        return fixedPoints;
    }

    private final class Coded implements Encoding {
        private final CodePoints nodes;
        private final int slots;
        private final int width;
        private final BlockCurve curve;

        /** For each slot, the input at each alpha point. Empty for the given order. */
        private final int[][] inputAt;

        /** For each slot, the beta point of each task. Empty for direct placement. */
        private final int[][] pointOf;

        Coded(CodePoints nodes, Sheet inputs, RoundKey roundKey) {
            this.nodes = nodes;
            slots = inputs.slots();
            width = inputs.width();
            inputAt = new int[geometry.order() == Order.GIVEN ? 0 : slots][];
            Arrays.setAll(inputAt, slot -> geometry.order().of(inputs, slot));
            pointOf = new int[geometry.placement() == Placement.DIRECT ? 0 : slots][];
            Arrays.setAll(
                    pointOf,
                    slot -> geometry.placement() == Placement.SHUFFLED
                            ? geometry.placement()
                                    .pointsByTask(tasks, Keys.placement(roundKey.seed(), roundKey.firstTrial() + slot))
                            : fixedPoints());
            curve = batch < encoder.threshold()
                    ? BlockCurve.constant(0)
                    : encoder.encode(nodes.alpha(), gather(inputs, inputAt), nodes.beta());
        }

        @Override
        public Roster roster() {
            return roster;
        }

        @Override
        public void input(int task, int term, double[] into) {
            if (geometry.placement() == Placement.SHUFFLED) {
                for (int slot = 0; slot < slots; slot++) {
                    curve.read(nodes.beta()[pointOf[slot][task]], slot * width, (slot + 1) * width, into);
                }
            } else {
                curve.read(nodes.beta()[pointOf.length == 0 ? task : pointOf[0][task]], 0, slots * width, into);
            }
        }

        @Override
        public int nearness(int task) {
            return nodes.nearness(pointOf.length == 0 ? task : pointOf[0][task]);
        }

        @Override
        public Optional<BitSet[]> mostHarmful(int count) {
            BitSet[] bySlot = new BitSet[slots];
            for (int slot = 0; slot < slots; slot++) {
                int[] points = pointOf.length == 0 ? IntStream.range(0, tasks).toArray() : pointOf[slot];
                bySlot[slot] = slot > 0 && geometry.placement() != Placement.SHUFFLED
                        ? bySlot[0]
                        : nodes.nearestOutputs(count, roster, points);
            }
            return Optional.of(bySlot);
        }

        @Override
        public Decoding decode(Sheet results, ReplySet[] replySets) {
            BitSet[] known = new BitSet[slots];
            int[] longestRuns = new int[slots];
            int[] outputRuns = new int[slots];
            for (int slot = 0; slot < slots; slot++) {
                ReplySet byPoint = pointOf.length == 0 ? replySets[slot] : moved(replySets[slot], pointOf[slot]);
                known[slot] = byPoint.answered();
                longestRuns[slot] = byPoint.longestRun();
                outputRuns[slot] = nodes.outputRun(byPoint.stragglers());
            }
            Sheet estimates =
                    hasFewWideSums(results) ? sums(byPoint(results), known) : estimates(byPoint(results), known);
            BitSet[] missing = new BitSet[slots];
            for (int slot = 0; slot < slots; slot++) {
                missing[slot] = new BitSet();
                if (known[slot].cardinality() < decoder.threshold() || batch < encoder.threshold()) {
                    missing[slot].set(0, batch);
                    for (int k = 0; k < estimates.rows().length; k++) {
                        estimates.put(k, slot, new double[estimates.width()]);
                    }
                }
            }
            return new Decoding(estimates, missing, longestRuns, outputRuns);
        }

        private Sheet estimates(Sheet byPoint, BitSet[] known) {
            return scatter(decoder.decode(nodes.beta(), byPoint, known, nodes.alpha()), inputAt);
        }

        private boolean hasFewWideSums(Sheet results) {
            return decoder.isLinear()
                    && size.sumOf() > 1
                    && batch / size.sumOf() <= FEW_SUMS
                    && results.width() > 2 * tasks;
        }

        /** Decoding the identity gives each reply's weight in each sum, far sooner than decoding every component would. */
        private Sheet sums(Sheet byPoint, BitSet[] known) {
            Sheet identity = Sheet.zeros(tasks, slots, tasks);
            for (int i = 0; i < tasks * slots; i++) {
                identity.set(i / slots, i % slots, i / slots, 1);
            }
            Sheet weights = estimates(identity, known).summed(batch / size.sumOf());
            Sheet sums = Sheet.zeros(weights.rows().length, slots, byPoint.width());
            for (int slot = 0; slot < slots; slot++) {
                for (int point = known[slot].nextSetBit(0); point >= 0; point = known[slot].nextSetBit(point + 1)) {
                    for (int sum = 0; sum < sums.rows().length; sum++) {
                        sums.add(sum, slot, weights.get(sum, slot, point), byPoint.rows()[point]);
                    }
                }
            }
            return sums;
        }

        /** Where every slot has the same placement, whole rows change places, and nothing is copied. */
        private Sheet byPoint(Sheet results) {
            if (geometry.placement() != Placement.INTERLEAVED) {
                return scatter(results, pointOf);
            }
            double[][] rows = new double[tasks][];
            for (int task = 0; task < tasks; task++) {
                rows[pointOf[0][task]] = results.rows()[task];
            }
            return new Sheet(rows, results.slots(), results.width());
        }
    }

    private ReplySet moved(ReplySet byTask, int[] pointOf) {
        BitSet late = moved(byTask.stragglers(), pointOf);
        return byTask.answered().cardinality() + late.cardinality() == tasks
                ? ReplySet.without(tasks, late)
                : new ReplySet(tasks, moved(byTask.answered(), pointOf), late);
    }

    private BitSet moved(BitSet some, int[] pointOf) {
        long[] words = new long[SlotMasks.roundedUp(tasks) / Long.SIZE];
        for (int task = some.nextSetBit(0); task >= 0; task = some.nextSetBit(task + 1)) {
            words[pointOf[task] / Long.SIZE] |= 1L << pointOf[task];
        }
        return BitSet.valueOf(words);
    }

    /** In each slot, row r comes from row {@code sources[slot][r]}. */
    private static Sheet gather(Sheet sheet, int[][] sources) {
        return move(sheet, sources, true);
    }

    /** In each slot, row r goes to row {@code targets[slot][r]}. */
    private static Sheet scatter(Sheet sheet, int[][] targets) {
        return move(sheet, targets, false);
    }

    private static Sheet move(Sheet sheet, int[][] others, boolean gather) {
        if (others.length == 0) {
            return sheet;
        }
        Sheet moved = Sheet.zeros(sheet.rows().length, sheet.slots(), sheet.width());
        for (int row = 0; row < sheet.rows().length; row++) {
            for (int slot = 0; slot < sheet.slots(); slot++) {
                int other = others[slot][row];
                moved.take(gather ? row : other, slot, sheet, gather ? other : row);
            }
        }
        return moved;
    }
}
