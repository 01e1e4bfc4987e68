package dev.laggard.internal.actors;

import dev.laggard.internal.scenario.Point;
import java.util.function.IntFunction;

/** The servers' letters, kept from round to round: making them afresh would cost more than the mathematics. */
final class Envelopes {
    private Replies[] kept = new Replies[0];
    private int schemes;
    private int slots;
    private int outputLength;
    private int pointIndex = -1;

    /** The letters for a round. They are free again once it has been decoded. */
    IntFunction<Replies> forRound(Tasks.Call call) {
        Point point = call.block().point();
        boolean samePoint = point.index() == pointIndex;
        if (!samePoint || call.schemes().length > schemes || call.block().slots() > slots) {
            kept = new Replies[point.servers()];
            schemes = Math.max(samePoint ? schemes : 0, call.schemes().length);
            slots = call.block().slots();
            outputLength = point.workload().outputLength();
            pointIndex = point.index();
        }
        return server -> {
            if (kept[server] == null) {
                kept[server] = new Replies(server, schemes, slots, outputLength);
            }
            return kept[server].reset(call.serial());
        };
    }
}
