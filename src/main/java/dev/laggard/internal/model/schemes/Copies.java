package dev.laggard.internal.model.schemes;

import dev.laggard.internal.model.planting.CopyPlants;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Combine;
import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.NthEarliest;
import dev.laggard.internal.model.tasks.Plants;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.StragglerLaw;
import dev.laggard.internal.model.tasks.WaitFor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The schemes with no curve, in which every task is one of the inputs as it is.
 *
 * @param sumOf it adds up its estimates by so many
 * @param tolerate so many inputs may be unknown when it has enough
 */
record Copies(int batch, int sumOf, Roster servers, int tolerate, Combine combine) implements BlockScheme, WaitFor {
    /** Server n starts at input n mod K or, if K > N, at floor(n K / N), and goes on cyclically. */
    @Override
    public int inputOf(int task) {
        if (!(servers instanceof Roster.Even even) || (even.turns() == 1 && batch <= even.servers())) {
            return task % batch;
        }
        int server = task % even.servers();
        long first = batch > even.servers() ? (long) server * batch / even.servers() : server;
        return (int) ((first + task / even.servers()) % batch);
    }

    @Override
    public Encoding encode(Sheet inputs, RoundKey roundKey) {
        return new Copied(this, inputs);
    }

    private record Copied(Copies scheme, Sheet inputs) implements Encoding {
        @Override
        public Roster roster() {
            return scheme.servers();
        }

        @Override
        public void input(int task, int term, double[] into) {
            System.arraycopy(inputs.rows()[scheme.inputOf(task)], 0, into, 0, inputs.rowLength());
        }

        @Override
        public Decoding decode(Sheet results, ReplySet[] replySets) {
            Sheet estimates = Sheet.zeros(scheme.batch() / scheme.sumOf(), results.slots(), results.width());
            boolean asTheyAre = scheme.sumOf() == 1 && scheme.combine() == Combine.FIRST;
            BitSet[] missing = new BitSet[results.slots()];
            Arrays.setAll(
                    missing,
                    slot -> asTheyAre
                            ? scheme.collect(results, slot, replySets[slot].answered(), estimates)
                            : scheme.addUp(results, slot, replySets[slot].answered(), estimates));
            return Decoding.withoutCurve(estimates, missing, replySets, roster());
        }

        @Override
        public Optional<BitSet[]> mostHarmful(int count) {
            BitSet[] bySlot = new BitSet[inputs.slots()];
            Arrays.fill(bySlot, scheme.majorities(count));
            return Optional.of(bySlot);
        }
    }

    /** Takes each input's answer from its lowest-numbered task, and gives the inputs that have none. */
    private BitSet collect(Sheet results, int slot, BitSet answered, Sheet estimates) {
        BitSet missing = new BitSet();
        missing.set(0, batch);
        for (int task = answered.nextSetBit(0); task >= 0 && !missing.isEmpty(); task = answered.nextSetBit(task + 1)) {
            int input = inputOf(task);
            if (missing.get(input)) {
                missing.clear(input);
                estimates.take(input, slot, results, task);
            }
        }
        return missing;
    }

    /** Adds each input's combined answers to its output, and gives the inputs that have none. */
    private BitSet addUp(Sheet results, int slot, BitSet answered, Sheet estimates) {
        BitSet missing = new BitSet();
        int[][] tasks = byInput(answered.stream().toArray());
        for (int input = 0; input < batch; input++) {
            if (tasks[input].length == 0) {
                missing.set(input);
            } else {
                combine.add(results, slot, tasks[input], estimates.rows()[input / sumOf]);
            }
        }
        return missing;
    }

    private int[][] byInput(int[] tasks) {
        int[] counts = new int[batch];
        for (int task : tasks) {
            counts[inputOf(task)]++;
        }
        int[][] byInput = new int[batch][];
        Arrays.setAll(byInput, input -> new int[counts[input]]);
        for (int i = tasks.length - 1; i >= 0; i--) {
            int input = inputOf(tasks[i]);
            byInput[input][--counts[input]] = tasks[i];
        }
        return byInput;
    }

    /** Up to so many servers: the fewest that hold a majority of input 0's tasks, then of input 1's, and so on. */
    private BitSet majorities(int count) {
        int[] serverOf = servers.serversByTask();
        BitSet taken = new BitSet();
        int left = count;
        for (int[] tasks : byInput(IntStream.range(0, servers.tasks()).toArray())) {
            long lacking = tasks.length / 2
                    + 1
                    - Arrays.stream(tasks)
                            .filter(task -> taken.get(serverOf[task]))
                            .count();
            for (int i = 0; i < tasks.length && left > 0 && lacking > 0; i++) {
                int server = serverOf[tasks[i]];
                if (!taken.get(server)) {
                    taken.set(server);
                    left--;
                    lacking -= servers.count(server) <= batch
                            ? 1
                            : Arrays.stream(tasks)
                                    .filter(task -> serverOf[task] == server)
                                    .count();
                }
            }
        }
        return taken;
    }

    @Override
    public Optional<Roster> roster() {
        return Optional.of(servers);
    }

    @Override
    public WaitFor enough() {
        return this;
    }

    @Override
    public OptionalLong metAt(BitSet answered, long[] times) {
        if (answered.cardinality() < batch - tolerate) {
            return OptionalLong.empty();
        }
        long[] known = new long[batch];
        Arrays.fill(known, Long.MAX_VALUE);
        for (int task = answered.nextSetBit(0); task >= 0; task = answered.nextSetBit(task + 1)) {
            int input = inputOf(task);
            known[input] = Math.min(known[input], times[task]);
        }
        long instant = NthEarliest.nth(known, batch - tolerate);
        return instant == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(instant);
    }

    @Override
    public IntPredicate follower() {
        BitSet known = new BitSet();
        int[] lacking = {batch - tolerate};
        return task -> {
            lacking[0] -= known.get(inputOf(task)) ? 0 : 1;
            known.set(inputOf(task));
            return lacking[0] <= 0;
        };
    }

    @Override
    public boolean copiesInputs() {
        return true;
    }

    @Override
    public boolean closesOnlyWhenExact() {
        return tolerate == 0;
    }

    @Override
    public Optional<Function<StragglerLaw, Plants>> plants() {
        return runPlaces() < batch ? Optional.empty() : Optional.of(law -> new CopyPlants(this, batch, law));
    }

    @Override
    public double workspace(int slots, int width) {
        return 0;
    }
}
