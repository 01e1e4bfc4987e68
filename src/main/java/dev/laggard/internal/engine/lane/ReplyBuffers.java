package dev.laggard.internal.engine.lane;

import dev.laggard.internal.model.tasks.Sheet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where servers get their empty replies. */
public interface ReplyBuffers {
    /** New ones each time, for any thread, where there is one scheme and one slot. */
    ReplyBuffers FRESH = (task, round, schemes, slots, width) -> new Replies(task, 1, new double[width]).reset(round);

    /** Room for the replies to one task in the round with this serial number. */
    Replies empty(int task, long round, int schemes, int slots, int width);

    /**
     * Keeps them from round to round, for one thread whose rounds do not overlap: making them afresh would cost more than
     * the mathematics.
     */
    final class Kept implements ReplyBuffers {
        private @Nullable Replies[] kept = new Replies[0];
        private int keptSchemes;
        private int keptSlots;
        private int keptWidth;

        /** Lets go of them all, as before a point of other sizes. */
        public void clear() {
            kept = new Replies[0];
            keptSchemes = 0;
            keptSlots = 0;
        }

        @Override
        public Replies empty(int task, long round, int schemes, int slots, int width) {
            Replies replies = task < kept.length && schemes <= keptSchemes && slots <= keptSlots && width == keptWidth
                    ? kept[task]
                    : null;
            return (replies == null ? make(task, schemes, slots, width) : replies).reset(round);
        }

        private Replies make(int task, int schemes, int slots, int width) {
            if (schemes > keptSchemes || slots > keptSlots || width != keptWidth) {
                Arrays.fill(kept, null);
                keptSchemes = Math.max(keptSchemes, schemes);
                keptSlots = Math.max(keptSlots, slots);
                keptWidth = width;
            }
            kept = task < kept.length ? kept : Arrays.copyOf(kept, Math.max(task + 1, kept.length + kept.length / 2));
            Replies replies = new Replies(task, keptSlots, Sheet.arrays(keptSchemes, keptSlots * width));
            kept[task] = replies;
            return replies;
        }
    }
}
