package dev.laggard.internal.model.tasks;

import java.util.BitSet;
import java.util.OptionalLong;

/** Which tasks each server has in a round, in the order that it does them. Tasks are numbered from 0. */
public interface Roster {
    /** No server from this number on has a task. */
    int servers();

    int tasks();

    int count(int server);

    /** The number of a server's task, by its turn from 0. */
    int task(int server, int turn);

    /** In evaluations of f. */
    default double work(int task) {
        return 1;
    }

    /** The servers below this are sent their tasks when the round starts. The others are spares. */
    default int firstServers() {
        return servers();
    }

    /** The tasks below this are those of the first servers. */
    default int firstTasks() {
        return tasks();
    }

    /** The nanoseconds into the round at which the spares are sent their tasks, if there can be any. */
    default OptionalLong sparesAfter() {
        return OptionalLong.empty();
    }

    /** A spare is sent its task only if this one is still unanswered. */
    default int backedUpBy(int spare) {
        throw new IllegalStateException("server " + spare + " is no spare");
    }

    /** Whether task n is server n's only one. */
    default boolean isOneEach() {
        return false;
    }

    default int[] serversByTask() {
        int[] serverOf = new int[tasks()];
        for (int server = 0; server < servers(); server++) {
            for (int turn = 0; turn < count(server); turn++) {
                serverOf[task(server, turn)] = server;
            }
        }
        return serverOf;
    }

    /** Of a fleet, the servers that sent anything, and those that had work and sent nothing. */
    default ReplySet byServer(ReplySet byTask, int fleet) {
        if (isOneEach()) {
            return new ReplySet(fleet, byTask.answered(), byTask.stragglers());
        }
        BitSet heard = new BitSet(servers());
        BitSet silent = new BitSet(servers());
        for (int server = 0; server < servers(); server++) {
            for (int turn = 0; turn < count(server) && !heard.get(server); turn++) {
                heard.set(server, !byTask.stragglers().get(task(server, turn)));
            }
            silent.set(server, count(server) > 0 && !heard.get(server));
        }
        return new ReplySet(fleet, heard, silent);
    }

    /** Every server has as many tasks. Server n's task t has the number t N + n. */
    record Even(int servers, int turns) implements Roster {
        @Override
        public int tasks() {
            return servers * turns;
        }

        @Override
        public int count(int server) {
            return turns;
        }

        @Override
        public int task(int server, int turn) {
            return turn * servers + server;
        }

        @Override
        public boolean isOneEach() {
            return turns == 1;
        }
    }

    /** The tasks are cut into neighbouring stretches, and server n has those from floor(n tasks / N). */
    record Stretches(int servers, int tasks) implements Roster {
        @Override
        public int count(int server) {
            return task(server + 1, 0) - task(server, 0);
        }

        @Override
        public int task(int server, int turn) {
            return (int) ((long) server * tasks / servers) + turn;
        }
    }

    /** One task for each server, where each spare in turn stands behind one of the first. */
    record Spared(int servers, int firstServers, long after) implements Roster {
        @Override
        public int tasks() {
            return servers;
        }

        @Override
        public int count(int server) {
            return 1;
        }

        @Override
        public int task(int server, int turn) {
            return server;
        }

        @Override
        public int firstTasks() {
            return firstServers;
        }

        @Override
        public OptionalLong sparesAfter() {
            return OptionalLong.of(after);
        }

        @Override
        public int backedUpBy(int spare) {
            return spare - firstServers;
        }

        @Override
        public boolean isOneEach() {
            return true;
        }
    }
}
