package dev.laggard.internal.engine.blocks;

import dev.laggard.internal.model.tasks.Sheet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Empty replies, which are kept from round to round: making them afresh would cost more than the mathematics. */
final class ReplyBuffers {

    private @Nullable Replies[] kept = new Replies[0];
    private int keptSchemes;
    private int keptSlots;
    private int keptWidth;

    void clear() {
        kept = new Replies[0];
        keptSchemes = 0;
        keptSlots = 0;
    }

    /** Room for the replies to one task. */
    Replies empty(int task, int schemes, int slots, int width) {
        Replies replies = task < kept.length && schemes <= keptSchemes && slots <= keptSlots && width == keptWidth
                ? kept[task]
                : null;
        return (replies == null ? make(task, schemes, slots, width) : replies).reset();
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
