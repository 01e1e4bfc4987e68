package dev.laggard.internal.engine.events;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;

/** Each server's load. Once it is asked for the least, it keeps a tournament over the servers, so that no answer needs a scan. */
final class Loads {

    private static final int OUT = Integer.MAX_VALUE;

    private final int[] loads;
    private final int leaves;

    /** For each node, the least load below it, and how many servers have that. Node n's children are 2n and 2n + 1. */
    private int[] least = {};

    private int[] tied = {};

    Loads(int servers) {
        loads = new int[servers];
        leaves = Integer.highestOneBit(2 * servers - 1);
    }

    int of(int server) {
        return loads[server];
    }

    void add(int server, int change) {
        loads[server] += change;
        if (least.length > 0) {
            enter(server, loads[server]);
        }
    }

    /** One of the least loaded that have had none of these attempts, at random. */
    OptionalInt anyLeast(List<EventAttempt> tried, RandomGenerator random) {
        return without(tried, () -> {
            int node = 1;
            for (int rank = random.nextInt(tied[1]); node < leaves; ) {
                int left = least[2 * node] == least[1] ? tied[2 * node] : 0;
                node = rank < left ? 2 * node : 2 * node + 1;
                rank -= rank < left ? 0 : left;
            }
            return node - leaves;
        });
    }

    /** The first of them from this server on, going round. */
    OptionalInt firstLeast(List<EventAttempt> tried, int first) {
        return without(tried, () -> {
            int node = leaves + first;
            while (least[node] != least[1]) {
                // This is the highest node that begins just after this one ends. Past the last server, it is the root.
                node = (node + 1) >> Integer.numberOfTrailingZeros(node + 1);
            }
            while (node < leaves) {
                node = least[2 * node] == least[1] ? 2 * node : 2 * node + 1;
            }
            return node - leaves;
        });
    }

    private OptionalInt without(List<EventAttempt> tried, IntSupplier search) {
        if (least.length == 0) {
            build();
        }
        tried.forEach(attempt -> enter(attempt.server(), OUT));
        OptionalInt found = least[1] == OUT ? OptionalInt.empty() : OptionalInt.of(search.getAsInt());
        tried.forEach(attempt -> enter(attempt.server(), loads[attempt.server()]));
        return found;
    }

    private void build() {
        least = new int[2 * leaves];
        tied = new int[2 * leaves];
        Arrays.fill(least, OUT);
        Arrays.fill(tied, 1);
        System.arraycopy(loads, 0, least, leaves, loads.length);
        for (int node = leaves - 1; node > 0; node--) {
            play(node);
        }
    }

    private void enter(int server, int load) {
        least[leaves + server] = load;
        for (int node = (leaves + server) / 2; node > 0; node /= 2) {
            play(node);
        }
    }

    private void play(int node) {
        int left = 2 * node;
        least[node] = Math.min(least[left], least[left + 1]);
        tied[node] =
                (least[left] == least[node] ? tied[left] : 0) + (least[left + 1] == least[node] ? tied[left + 1] : 0);
    }
}
