package dev.laggard.policy;

import dev.laggard.settings.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The servers that hold a task's data, as a route's {@code pool} gives them: its own plus floor(i N / pool), mod N. */
public final class Pool {

    private final int most;

    private Pool(int most) {
        this.most = most;
    }

    /**
     * Reads {@code pool}, which by default is every server.
     *
     * @param settings a route's settings
     * @return the pool
     */
    public static Pool read(Settings settings) {
        int most = settings.has("pool") ? settings.integer("pool") : Integer.MAX_VALUE;
        if (most < 1) {
            throw settings.invalid("pool", "must be at least 1, and is " + most);
        }
        return new Pool(most);
    }

    /**
     * Counts its servers.
     *
     * @param fleet the fleet
     * @return at most N
     */
    public int size(Fleet fleet) {
        return Math.min(most, fleet.servers());
    }

    /**
     * Finds one of its servers.
     *
     * @param fleet the fleet
     * @param own a task's own server
     * @param index from 0, which gives that server
     * @return the server's number
     */
    public int server(Fleet fleet, int own, int index) {
        return (int) ((own + (long) index * fleet.servers() / size(fleet)) % fleet.servers());
    }

    /**
     * Lists its servers that have not had a task.
     *
     * @param fleet the fleet
     * @param task the task
     * @return them, going round from the task's own
     */
    public IntStream untried(Fleet fleet, OpenTask task) {
        return IntStream.range(0, size(fleet))
                .map(index -> server(fleet, task.server(), index))
                .filter(server -> !task.wasSentTo(server));
    }

    /**
     * Draws some of its servers that have not had a task.
     *
     * @param fleet the fleet
     * @param task the task
     * @param count how many are wanted
     * @return so many, or all that there are, in a random order
     */
    public int[] draw(Fleet fleet, OpenTask task, int count) {
        // This is a shuffle that stops early, and keeps only the places that it has changed, so a few cost little in
        // any pool.
        Map<Integer, Integer> swapped = new HashMap<>();
        int[] drawn = new int[Math.min(count, size(fleet))];
        int found = 0;
        for (int left = size(fleet); left > 0 && found < drawn.length; left--) {
            int pick = fleet.random().nextInt(left);
            int server = server(fleet, task.server(), swapped.getOrDefault(pick, pick));
            if (!task.wasSentTo(server)) {
                drawn[found++] = server;
            }
            if (found < drawn.length) {
                swapped.put(pick, swapped.getOrDefault(left - 1, left - 1));
            }
        }
        return found == drawn.length ? drawn : Arrays.copyOf(drawn, found);
    }
}
