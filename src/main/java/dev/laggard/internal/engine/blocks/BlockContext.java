package dev.laggard.internal.engine.blocks;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.engine.lane.Rounds;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a lane's servers share with its coordinator, in place of a message for each task: the clock that carries their replies, room for
 * those, and the account of their time. One round is under way at a time.
 */
public final class BlockContext {

    final BlockClock clock;
    final ReplyBuffers buffers = new ReplyBuffers();
    private @Nullable BusyTime account;

    public BlockContext(Consumer<Rounds.Command> coordinator) {
        clock = new BlockClock(coordinator);
    }

    /** Lets go of the room for replies, as before a point of other sizes. */
    public void clear() {
        buffers.clear();
    }

    void open(BusyTime fresh) {
        account = fresh;
    }

    BusyTime account() {
        return requireNonNull(account);
    }
}
