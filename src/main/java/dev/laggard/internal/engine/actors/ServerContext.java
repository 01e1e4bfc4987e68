package dev.laggard.internal.engine.actors;

import dev.laggard.internal.engine.lane.BusyTime;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Ledger;
import dev.laggard.internal.engine.lane.Replies;
import dev.laggard.internal.engine.lane.ReplyBuffers;

/** What the servers in one place share: the clock that carries their replies, room for those, and the record of their time. */
public record ServerContext(Clock clock, ReplyBuffers buffers, Ledger ledger) {
    /** For servers on any threads, whose time is accounted for elsewhere. */
    public static ServerContext threaded(Clock clock) {
        return new ServerContext(clock, ReplyBuffers.FRESH, new Ledger());
    }

    /** Room for the replies to one of a server's tasks. */
    Replies empty(Tasks tasks, int server, int turn) {
        return buffers.empty(
                tasks.orders().task(server, turn),
                tasks.round().serial(),
                tasks.orders().schemes(),
                tasks.times().slots(),
                tasks.point().workload().outputLength());
    }

    BusyTime account(Tasks tasks) {
        return ledger.of(tasks.round().serial());
    }
}
