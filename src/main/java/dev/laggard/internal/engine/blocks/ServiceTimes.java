package dev.laggard.internal.engine.blocks;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.base.random.Shaped;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.model.latency.TrialDraws;
import dev.laggard.internal.model.tasks.SlotMasks;
import dev.laggard.latency.LatencyModel;
import org.jspecify.annotations.Nullable;

/**
 * One round's keyed service times, in each slot of a block.
 *
 * @param setups what each server pays before its first task, if any does
 * @param perTask whether each task has a draw of its own. A server's first has the draw that it would otherwise have for all
 */
public record ServiceTimes(SlotDraws units, @Nullable SlotDraws setups, boolean perTask) {
    /** Each slot's {@link TrialDraws.InRound}, laid out so that the keys of all slots are found in one loop.
     *
     * @param alike whether there are several slots, all with the same {@link Shaped} draws
     */
    public record SlotDraws(LatencyModel.Draws[] draws, long[] keys, boolean alike) {}

    /** One server's way through its tasks in a round, in every slot. It serves one thread. */
    public static final class ServerWork {
        private static final ThreadLocal<ServerWork> OWN = ThreadLocal.withInitial(ServerWork::new);
        private static final long[] NO_TIME = new long[TrialBlock.MAX_SLOTS];

        private final KeyedRandom random = new KeyedRandom(0);
        private final long[] keys = new long[TrialBlock.MAX_SLOTS];
        private final long[] bits = new long[TrialBlock.MAX_SLOTS];
        private final double[] drawn = new double[TrialBlock.MAX_SLOTS];
        private final long[] setup = new long[TrialBlock.MAX_SLOTS];
        private long[] elapsed = NO_TIME;
        private long working;
        private int server;

        /** Does the next task. It writes when that ends in each slot, and gives the slots in which it is not lost. */
        public long next(ServiceTimes times, int turn, double work, long[] ends) {
            if (turn == 0 || times.perTask) {
                draw(times.units, turn);
            }
            elapse(times.slots(), work, ends);
            return working;
        }

        /** Each slot's nanoseconds of work so far. */
        public long[] elapsed() {
            return elapsed;
        }

        /** What is lost takes no time, and loses all that would follow it. */
        private void draw(SlotDraws each, int turn) {
            LatencyModel.Draws[] draws = each.draws();
            Keys.children(each.keys(), draws.length, server, keys);
            if (turn > 0) {
                Keys.children(keys, draws.length, turn, keys);
            }
            if (each.alike() && draws[0] instanceof Shaped shaped) {
                shaped.nanos(keys, draws.length, bits, random, drawn);
                for (long idle = ~working & SlotMasks.all(draws.length); idle != 0; idle &= idle - 1) {
                    drawn[Long.numberOfTrailingZeros(idle)] = 0;
                }
            } else {
                drawEach(draws);
            }
        }

        private void drawEach(LatencyModel.Draws[] draws) {
            long left = working;
            for (int slot = 0; slot < draws.length; slot++) {
                double nanos = (left >>> slot & 1) == 0 ? 0 : draws[slot].nanos(server, random.at(keys[slot]));
                if (nanos == LatencyModel.NEVER) {
                    left &= ~(1L << slot);
                    nanos = 0;
                }
                drawn[slot] = nanos;
            }
            working = left;
        }

        private void elapse(int slots, double work, long[] ends) {
            long[] before = elapsed;
            for (int slot = 0; slot < slots; slot++) {
                ends[slot] = Clock.plus(before[slot], (long) Math.rint(work * drawn[slot]));
            }
            elapsed = ends;
        }
    }

    public int slots() {
        return units.keys().length;
    }

    /** Begins a server's work in some slots with its set-up. It is this thread's until it begins another. */
    public ServerWork begin(int server, long slots) {
        ServerWork work = ServerWork.OWN.get();
        work.server = server;
        work.working = slots;
        work.elapsed = ServerWork.NO_TIME;
        if (setups != null) {
            work.draw(setups, 0);
            work.elapse(slots(), 1, work.setup);
        }
        return work;
    }
}
