package dev.laggard.policy;

import dev.laggard.settings.Settings;
import java.util.Arrays;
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
        int servers = fleet.servers();
        int server = own + (most >= servers ? index : (int) ((long) index * servers / most));
        return server < servers ? server : server - servers;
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
        int size = size(fleet);
        int[] drawn = new int[Math.min(count, size)];
        Shuffle shuffle = new Shuffle(size, drawn.length + task.attempts().size());
        int found = 0;
        for (int left = size; left > 0 && found < drawn.length; left--) {
            int server =
                    server(fleet, task.server(), shuffle.take(fleet.random().nextInt(left), left - 1));
            if (!task.wasSentTo(server)) {
                drawn[found++] = server;
            }
        }
        return found == drawn.length ? drawn : Arrays.copyOf(drawn, found);
    }

    /** The numbers from 0, to be drawn without replacement. For a few draws it keeps only the places that have changed. */
    private static final class Shuffle {
        private static final int FEW = 16;

        private final boolean whole;
        private final int[] numbers;
        private int changes;

        Shuffle(int size, int draws) {
            whole = draws > FEW;
            numbers = whole ? IntStream.range(0, size).toArray() : new int[2 * draws];
        }

        /** Takes the number at a place, and moves the last one there. */
        int take(int place, int last) {
            int taken = at(place);
            int moved = at(last);
            if (whole) {
                numbers[place] = moved;
            } else {
                numbers[changes++] = place;
                numbers[changes++] = moved;
            }
            return taken;
        }

        private int at(int place) {
            for (int change = changes - 2; change >= 0; change -= 2) {
                if (numbers[change] == place) {
                    return numbers[change + 1];
                }
            }
            return whole ? numbers[place] : place;
        }
    }
}
