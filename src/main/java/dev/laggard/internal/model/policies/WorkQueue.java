package dev.laggard.internal.model.policies;

import dev.laggard.policy.Attempt;
import dev.laggard.policy.Dispatcher;
import dev.laggard.policy.Fleet;
import dev.laggard.policy.OpenTask;
import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import dev.laggard.policy.Pool;
import dev.laggard.settings.Settings;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the tasks at the coordinator, and gives one to each server as it falls idle. The longest idle goes first. */
public final class WorkQueue implements PolicyProvider {

    @Override
    public String name() {
        return "queue";
    }

    @Override
    public String usage() {
        return "pool = N";
    }

    @Override
    public String description() {
        return "Tasks wait in one queue, and a server with no load takes the first that it has not had";
    }

    @Override
    public Policy create(Settings settings) {
        Pool pool = Pool.read(settings);
        return fleet -> new Dealer(fleet, pool);
    }

    private record Waiting(OpenTask task, long order) {}

    private static final class Dealer implements Dispatcher {
        private static final long BUSY = -1;

        private final Fleet fleet;
        private final Pool pool;
        private final boolean pooled;

        /** The queue. With a pool it is kept apart by the tasks' own servers, so that a server looks only where it may take. */
        private final List<Deque<Waiting>> waiting;

        private final long[] idleSince;
        private final Comparator<Integer> longestIdle;

        /** The idle servers that found nothing to take, and those that have yet to look. */
        private final NavigableSet<Integer> resting;

        private final Queue<Integer> looking;

        private long placed;

        Dealer(Fleet fleet, Pool pool) {
            this.fleet = fleet;
            this.pool = pool;
            pooled = pool.size(fleet) < fleet.servers();
            waiting = Stream.<Deque<Waiting>>generate(() -> new ArrayDeque<>(1))
                    .limit(pooled ? fleet.servers() : 1)
                    .toList();
            idleSince = new long[fleet.servers()];
            longestIdle = (one, other) ->
                    idleSince[one] == idleSince[other] ? one - other : Long.compare(idleSince[one], idleSince[other]);
            resting = new TreeSet<>(longestIdle);
            looking = new PriorityQueue<>(longestIdle);
            IntStream.range(0, fleet.servers()).forEach(resting::add);
        }

        @Override
        public void place(OpenTask task) {
            if (task.attempts().size() >= pool.size(fleet)) {
                return;
            }
            Deque<Waiting> line = waiting.get(pooled ? task.server() : 0);
            dropUnwanted(line);
            line.add(new Waiting(task, placed++));
            task.postpone();
            Integer taker = resting.isEmpty() ? null : longestResting(task);
            if (taker != null) {
                resting.remove(taker);
                looking.add(taker);
            }
            deal();
        }

        private @Nullable Integer longestResting(OpenTask task) {
            if (pooled) {
                return pool.untried(fleet, task)
                        .boxed()
                        .filter(resting::contains)
                        .min(longestIdle)
                        .orElse(null);
            }
            for (Integer server : resting) {
                if (!task.wasSentTo(server)) {
                    return server;
                }
            }
            return null;
        }

        /** A server that was sent a task by anyone is no longer idle. */
        @Override
        public void onSend(Attempt attempt) {
            if (idleSince[attempt.server()] != BUSY && !resting.remove(attempt.server())) {
                looking.remove(attempt.server());
            }
            idleSince[attempt.server()] = BUSY;
        }

        /** It deals only once all the servers that are freed at this instant are known. */
        @Override
        public void onFree(int server) {
            if (idleSince[server] == BUSY) {
                idleSince[server] = fleet.now();
                if (looking.isEmpty() && !fleet.hasMoreNow()) {
                    dealTo(server);
                } else {
                    looking.add(server);
                    if (looking.size() == 1) {
                        fleet.after(0, this::deal);
                    }
                }
            }
        }

        private void deal() {
            for (Integer server = looking.poll(); server != null; server = looking.poll()) {
                dealTo(server);
            }
        }

        private void dealTo(int server) {
            OpenTask task = takeFor(server);
            if (task == null) {
                resting.add(server);
            } else {
                idleSince[server] = BUSY;
                task.sendTo(server);
            }
        }

        private @Nullable OpenTask takeFor(int server) {
            if (!pooled && mayGoTo(server, waiting.get(0).peek())) {
                return waiting.get(0).remove().task();
            }
            Waiting first = null;

            for (int index = 0; index < (pooled ? pool.size(fleet) : 1); index++) {
                Deque<Waiting> line =
                        waiting.get(pooled ? Math.floorMod(server - pool.server(fleet, 0, index), fleet.servers()) : 0);
                Waiting own = firstFor(server, line);
                if (own != null && (first == null || own.order() < first.order())) {
                    first = own;
                }
            }
            if (first == null) {
                return null;
            }
            waiting.get(pooled ? first.task().server() : 0).remove(first);
            return first.task();
        }

        private static @Nullable Waiting firstFor(int server, Deque<Waiting> line) {
            dropUnwanted(line);
            for (Waiting each : line) {
                if (mayGoTo(server, each)) {
                    return each;
                }
            }
            return null;
        }

        private static boolean mayGoTo(int server, @Nullable Waiting each) {
            return each != null && each.task().isOpen() && !each.task().wasSentTo(server);
        }

        private static void dropUnwanted(Deque<Waiting> line) {
            while (!line.isEmpty() && !line.element().task().isOpen()) {
                line.remove();
            }
        }
    }
}
