package dev.laggard.internal.actors;

import dev.laggard.internal.coding.Sheet;
import dev.laggard.internal.coding.Turnout;
import dev.laggard.internal.coding.WaitFor;
import dev.laggard.internal.scenario.Point;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One round of a block while it is open: it sorts arriving letters into each trial's {@link Round}. */
final class Inbox {
    private final Tasks.Call call;
    private final long start;
    private final Round[] rounds;
    private final @Nullable Replies[] letters;

    Inbox(Tasks.Call call, WaitFor waitFor, int firstServers, long start) {
        Point point = call.block().point();
        this.call = call;
        this.start = start;
        letters = new Replies[point.servers()];
        rounds = new Round[call.block().slots()];
        for (int slot = 0; slot < rounds.length; slot++) {
            rounds[slot] =
                    new Round(waitFor, point.servers(), start + point.timing().deadline());
            rounds[slot].send(0, firstServers);
        }
    }

    long start() {
        return start;
    }

    /** Takes what is due from some letters, and tells whether every trial's round has now closed. */
    boolean settle(List<Replies> arrivals, long now) {
        for (Replies replies : arrivals) {
            if (replies.serial() == call.serial()) {
                take(replies, now);
            }
        }
        boolean closed = true;
        for (Round round : rounds) {
            round.settle(now);
            closed &= round.isClosed();
        }
        return closed;
    }

    private void take(Replies replies, long now) {
        letters[replies.server()] = replies;
        for (long due = replies.takeDue(now); due != 0; due &= due - 1) {
            int slot = Long.numberOfTrailingZeros(due);
            rounds[slot].reply(replies.server(), replies.arrival(slot));
        }
    }

    /** Gives a spare server a task in each trial that still awaits another server, and tells which, as bits. */
    long hedge(int awaited, int spare) {
        long slots = 0;
        for (int slot = 0; slot < rounds.length; slot++) {
            if (rounds[slot].awaits(awaited)) {
                rounds[slot].send(spare, spare + 1);
                slots |= 1L << slot;
            }
        }
        return slots;
    }

    /** One of the call's schemes' results, by server. */
    Sheet results(int scheme) {
        int width = call.block().point().workload().outputLength();
        double[] silence = new double[rounds.length * width];
        double[][] rows = new double[letters.length][];
        for (int server = 0; server < rows.length; server++) {
            Replies replies = letters[server];
            rows[server] = replies == null ? silence : replies.results(scheme);
        }
        return new Sheet(rows, rounds.length, width);
    }

    Turnout[] turnouts() {
        return Arrays.stream(rounds).map(Round::turnout).toArray(Turnout[]::new);
    }

    /** For each slot, the nanoseconds from the round's start to its close. */
    long[] durations() {
        return Arrays.stream(rounds)
                .mapToLong(round -> round.closedAt() - start)
                .toArray();
    }
}
