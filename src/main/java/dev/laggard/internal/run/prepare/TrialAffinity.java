package dev.laggard.internal.run.prepare;

import dev.laggard.internal.engine.rows.Span;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Who ran the latest part of each trial that is too long for one span. The next part goes there too, since the trial's
 * queues are there. Anyone else would first have to run its earlier rounds again.
 *
 * @param <H> a lane, or a node
 */
public final class TrialAffinity<H> {
    /** Far more than can be under way at once. */
    private static final int REMEMBERED = 1 << 14;

    private final Map<Span, H> holders = new LinkedHashMap<>();

    public boolean mayTake(Span span, H taker) {
        return span.firstRound() == 0
                || holders.getOrDefault(span.start(), taker).equals(taker);
    }

    public void took(Span span, H taker) {
        holders.put(span.start(), taker);
        if (holders.size() > REMEMBERED) {
            holders.remove(holders.keySet().iterator().next());
        }
    }

    public void forget(H gone) {
        holders.values().removeIf(gone::equals);
    }
}
