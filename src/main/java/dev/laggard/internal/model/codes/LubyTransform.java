package dev.laggard.internal.model.codes;

import static java.util.Objects.requireNonNull;

import dev.laggard.coding.Assignment;
import dev.laggard.coding.Batch;
import dev.laggard.coding.Code;
import dev.laggard.coding.CodeProvider;
import dev.laggard.coding.Exactness;
import dev.laggard.coding.JobSize;
import dev.laggard.coding.Task;
import dev.laggard.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Luby's rateless code, as Mallick, Chaudhari, Sheth, Palanikumar and Joshi use it for a linear f. A task is f of the sum of a
 * random set of inputs, whose size follows the robust soliton distribution. The decoder peels: a set with one unknown member
 * gives that member, which may leave other sets with one.
 */
public final class LubyTransform implements CodeProvider {
    @Override
    public String name() {
        return "lt";
    }

    @Override
    public String usage() {
        return "tasks, c = 0.03, delta = 0.5, tolerate = 0";
    }

    @Override
    public String description() {
        return "Rateless, for a linear f: each task is f of the sum of a random set of inputs";
    }

    @Override
    public Code create(Settings settings) {
        int tasks = settings.integer("tasks");
        double c = settings.number("c", 0.03);
        double delta = settings.number("delta", 0.5);
        int tolerate = settings.integer("tolerate", 0);
        require(tasks >= 1, settings, "tasks", "must be at least 1");
        require(c > 0 && c <= 1000, settings, "c", "must be above 0, and at most 1,000");
        require(delta > 0 && delta <= 1, settings, "delta", "must be above 0, and at most 1");
        require(tolerate >= 0, settings, "tolerate", "must be at least 0");
        return new Fountain(settings, tasks, c, delta, tolerate);
    }

    private record Fountain(Settings settings, int tasks, double c, double delta, int tolerate) implements Code {
        @Override
        public void check(JobSize size) {
            int needed = size.batch() - tolerate;
            long total = (long) size.servers() * tasks;
            require(needed > 0, settings, "tolerate", "asks for none of the inputs. Lower it to " + (size.batch() - 1));
            require(
                    total >= needed,
                    settings,
                    "tasks",
                    "makes " + total + " in all, and " + needed + " inputs take at least as"
                            + " many replies. Raise it to " + ((needed - 1) / size.servers() + 1)
                            + ", and further to allow for stragglers");
            require(
                    total <= Assignment.MOST_TASKS,
                    settings,
                    "tasks",
                    "makes a round pass the limit of 10,000,000 tasks. Lower it to "
                            + Assignment.MOST_TASKS / size.servers());
            if (!size.isLinear()) {
                settings.warn(
                        "type",
                        "is " + settings.text("type") + ", which needs a linear function, and this one is not:"
                                + " f(x + y) is not f(x) + f(y). Its outputs will be wrong, and the error will show that");
            }
            if (tolerate > 0 && !size.waitsForEnough()) {
                settings.warn("tolerate", "does nothing unless wait-for = enough");
            }
        }

        @Override
        public double bytes(JobSize size) {
            double meanDegree = 1
                    + Arrays.stream(soliton(size.batch()))
                            .map(share -> 1 - share)
                            .sum();
            return (double) size.servers() * tasks * (150 + 8.0 * size.inputLength() + 4 * meanDegree)
                    + 16.0 * size.batch() * size.inputLength();
        }

        @Override
        public Optional<Exactness> exactness(JobSize size) {
            return size.isLinear()
                    ? Optional.of(Exactness.from(0, "Wait for more replies, or lower batch"))
                    : Optional.empty();
        }

        /** For each degree from 1 to K, the chance of that or a lower one. */
        private double[] soliton(int k) {
            double ripple = c * (Math.log(k) - Math.log(delta)) * Math.sqrt(k);
            int spike = (int) Math.max(1, Math.min(k, Math.rint(k / ripple)));
            double extra = ripple > delta ? ripple * (Math.log(ripple) - Math.log(delta)) / k : 0;
            double[] shares = new double[k];
            double total = 0;
            for (int d = 1; d <= k; d++) {
                total += d == 1 ? 1.0 / k : 1.0 / d / (d - 1);
                total += d < spike ? ripple / k / d : d == spike ? extra : 0;
                shares[d - 1] = total;
            }
            Arrays.setAll(shares, d -> shares[d] / shares[k - 1]);
            return shares;
        }

        @Override
        public Assignment assign(Batch batch) {
            int k = batch.batch();
            int length = batch.inputLength();
            Sets sets = Sets.draw(batch.servers() * tasks, soliton(k), batch.random());
            double[] inputs = new double[Math.multiplyExact(k, length)];
            for (int input = 0; input < k; input++) {
                System.arraycopy(batch.inputs()[input], 0, inputs, input * length, length);
            }
            List<Task> all = new ArrayList<>(sets.count());
            for (int set = 0; set < sets.count(); set++) {
                all.add(Task.of(set / tasks, sets.sum(set, inputs, length)));
            }
            return Assignment.of(all, replies -> decode(sets, k, replies)).enoughOneByOne(() -> {
                Peeling peeling = new Peeling(sets, k, (set, member) -> {});
                return task -> peeling.add(task).peel() <= tolerate;
            });
        }
    }

    /** The tasks' sets of inputs, end to end. Set s is from {@code starts[s]} up to {@code starts[s + 1]}. */
    private record Sets(int[] starts, int[] members) {
        static Sets draw(int count, double[] soliton, RandomGenerator random) {
            int[] starts = new int[count + 1];
            for (int set = 0; set < count; set++) {
                int degree = 1;
                double share = random.nextDouble();
                while (share >= soliton[degree - 1]) {
                    degree++;
                }
                starts[set + 1] = Math.addExact(starts[set], degree);
            }
            int[] members = new int[starts[count]];
            int[] lastTakenBy = new int[soliton.length];
            Arrays.fill(lastTakenBy, -1);
            for (int set = 0; set < count; set++) {
                // Floyd's sample of distinct members.
                for (int at = starts[set]; at < starts[set + 1]; at++) {
                    int last = soliton.length - (starts[set + 1] - at);
                    int drawn = (int) (random.nextDouble() * (last + 1));
                    members[at] = lastTakenBy[drawn] == set ? last : drawn;
                    lastTakenBy[members[at]] = set;
                }
            }
            return new Sets(starts, members);
        }

        int count() {
            return starts.length - 1;
        }

        /** The sum over a set of vectors that lie end to end. */
        double[] sum(int set, double[] vectors, int length) {
            double[] sum = new double[length];
            for (int at = starts[set]; at < starts[set + 1]; at++) {
                int from = members[at] * length;
                sum[0] += vectors[from];
                for (int c = 1; c < length; c++) {
                    sum[c] += vectors[from + c];
                }
            }
            return sum;
        }
    }

    private static double[] @Nullable [] decode(Sets sets, int k, double[] @Nullable [] replies) {
        int length = Arrays.stream(replies)
                .filter(Objects::nonNull)
                .mapToInt(reply -> reply.length)
                .findAny()
                .orElse(0);
        double[] solved = new double[Math.multiplyExact(k, length)];
        double[] @Nullable [] outputs = new double[k][];
        Peeling peeling = new Peeling(sets, k, (set, member) -> {
            double[] output = requireNonNull(replies[set]);
            double[] others = sets.sum(set, solved, length);
            for (int c = 0; c < length; c++) {
                output[c] -= others[c];
                solved[member * length + c] = output[c];
            }
            outputs[member] = output;
        });
        IntStream.range(0, replies.length).filter(task -> replies[task] != null).forEach(peeling::add);
        peeling.peel();
        return outputs;
    }

    private interface Solver {
        void solve(int set, int member);
    }

    /**
     * Set s has two watchers, 2 s and 2 s + 1, which start at its ends and move inwards past the members that are known. Where
     * they meet, at most one is unknown, and the set joins the ripple. That is first in, first out, which keeps the chains of
     * subtractions short: in a stack's order, rounding can take every digit.
     */
    private static final class Peeling {
        private final Sets sets;
        private final Solver solver;
        private final boolean[] known;
        private final int[] places;

        /** The watchers that wait at each input are a chain, which ends in -1. */
        private final int[] first;

        private final int[] next;
        private final int[] ripple;
        private int joined;
        private int left;
        private int unknown;

        Peeling(Sets sets, int k, Solver solver) {
            this.sets = sets;
            this.solver = solver;
            known = new boolean[k];
            first = new int[k];
            Arrays.fill(first, -1);
            places = new int[2 * sets.count()];
            next = new int[places.length];
            ripple = new int[sets.count()];
            unknown = k;
        }

        Peeling add(int set) {
            places[2 * set] = sets.starts()[set];
            places[2 * set + 1] = sets.starts()[set + 1] - 1;
            if (places[2 * set] == places[2 * set + 1]) {
                ripple[joined++] = set;
            }
            move(2 * set);
            move(2 * set + 1);
            return this;
        }

        /** Solves all that it can, and gives how many inputs are still unknown. */
        int peel() {
            while (left < joined && unknown > 0) {
                int set = ripple[left++];
                int member = sets.members()[places[2 * set]];
                if (!known[member]) {
                    solver.solve(set, member);
                    known[member] = true;
                    unknown--;
                    for (int watcher = first[member], following; watcher >= 0; watcher = following) {
                        following = next[watcher];
                        move(watcher);
                    }
                }
            }
            return unknown;
        }

        private void move(int watcher) {
            int[] members = sets.members();
            int place = places[watcher];
            int other = places[watcher ^ 1];
            int step = Integer.signum(other - place);
            while (place != other && known[members[place]]) {
                place += step;
            }
            places[watcher] = place;
            if (place != other) {
                next[watcher] = first[members[place]];
                first[members[place]] = watcher;
            } else if (step != 0) {
                ripple[joined++] = watcher / 2;
            }
        }
    }

    private static void require(boolean fits, Settings settings, String name, String otherwise) {
        if (!fits) {
            throw settings.invalid(name, otherwise);
        }
    }
}
