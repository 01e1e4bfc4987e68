package dev.laggard.internal.engine.actors;

import dev.laggard.internal.engine.lane.BlockDraws;
import dev.laggard.internal.engine.lane.BusyTime;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Ledger;
import dev.laggard.internal.engine.lane.Orders;
import dev.laggard.internal.engine.lane.Replies;
import dev.laggard.internal.engine.lane.RoundInputs;
import dev.laggard.internal.engine.lane.RoundStarts;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.rows.ClosedRound;
import dev.laggard.internal.engine.rows.ServerLoads;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.SlotMasks;
import dev.laggard.internal.model.training.Descent;
import dev.laggard.internal.scenario.plan.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One scheme group's rounds in a block of trials: which are open, and when the next starts. Servers work first in, first
 * out, so a round depends on earlier ones only. On the virtual clock it is therefore finished before the next is begun,
 * each slot has its own start, and the clock restarts for each round. On the wall clock rounds really overlap.
 */
public final class RoundSeries {
    private final long blockNumber;
    private final SchemeGroup group;
    private final Clock clock;
    private final Ledger ledger;
    private final TaskObserver observer;
    private final BlockDraws draws;
    private final RoundStarts starts;
    private final List<Round> open = new ArrayList<>();
    private TrialBlock block;
    private long[] origins;
    private long[] lastLatencies;
    private Descent @Nullable [] descents;
    private int next;
    private boolean scheduled;
    private long unscored;

    /** The {@code blockNumber} is one that the coordinator has given no other block. */
    public RoundSeries(
            long blockNumber, TrialBlock block, SchemeGroup group, Clock clock, Ledger ledger, TaskObserver observer) {
        this.blockNumber = blockNumber;
        this.block = block;
        this.group = group;
        this.clock = clock;
        this.ledger = ledger;
        this.observer = observer;
        starts = new RoundStarts(block);
        origins = new long[block.slots()];
        lastLatencies = new long[block.slots()];
        draws = new BlockDraws(block.point(), block.trial(0), block.slots());
        block.point()
                .training()
                .ifPresent(training -> descents =
                        Collections.nCopies(block.slots(), training.start()).toArray(Descent[]::new));
    }

    /** Goes on to the next rounds of the same trials. */
    public void continueWith(TrialBlock laterRounds) {
        block = laterRounds;
    }

    public boolean isOver() {
        return next == block.span().endRound() && unscored == 0;
    }

    /** Whether there is a next round, whose start is not yet set and now can be. */
    boolean canSchedule() {
        boolean waits = (clock.isReal() && descents == null) ? starts.followCloses() && !open.isEmpty() : unscored > 0;
        return !scheduled && !waits && next < block.span().endRound();
    }

    /** Sets the next round's start, and gives it in the clock's time. */
    long schedule() {
        scheduled = true;
        long[] planned = starts.next(lastLatencies);
        origins = clock.isReal() ? origins : planned;
        return clock.isReal() && next > 0 ? planned[0] - origins[0] : clock.restart();
    }

    /** Draws the next round's inputs, and has each scheme make its tasks of them. */
    Round.Work assign() {
        RoundInputs drawn = RoundInputs.draw(block.point(), block.key(next), block.slots());
        double[][] parameters = descents == null
                ? null
                : Arrays.stream(descents).map(Descent::parameters).toArray(double[][]::new);
        ClosedRound.Truth truth = drawn.truth(parameters);
        BlockScheme.Encoding[] encodings = new BlockScheme.Encoding[group.schemes().length];
        Arrays.setAll(
                encodings,
                i -> block.point().schemes().get(group.schemes()[i]).scheme().encode(drawn.inputs(), block.key(next)));
        return new Round.Work(truth, new Orders.Encoded(encodings[0].roster(), encodings, parameters));
    }

    /** Starts the next round now. So on the wall clock, encoding is no part of a round's time. */
    Round open(Round.Work work) {
        Point point = block.point();
        Tasks.RoundId id = new Tasks.RoundId(blockNumber, group.number(), point.index(), block.trial(0), next);
        Tasks tasks = new Tasks(
                id,
                SlotMasks.all(block.slots()),
                point.timing().deadline(),
                origins,
                point,
                draws.round(next),
                work.orders());
        boolean counted = point.timing().rounds() > 1
                && next >= point.timing().warmUp()
                && !block.span().isPlanted();
        List<ServerLoads> loads = new ArrayList<>();
        for (int scheme : group.schemes()) {
            loads.add(block.loads()[scheme]);
        }
        BusyTime busy = new BusyTime(next, block.slots(), loads, counted, observer);
        ledger.open(id.serial(), busy);
        long now = clock.now();
        if (next++ == 0) {
            Arrays.fill(origins, -now);
        }
        Round round = new Round(block, group, work, tasks, busy, now);
        open.add(round);
        scheduled = false;
        unscored += group.schemes().length;
        return round;
    }

    Optional<Round> find(long serial) {
        return open.stream().filter(round -> round.serial() == serial).findFirst();
    }

    /** Hands the open rounds every reply up to a time, and gives those that have now closed. */
    List<Round> collect(List<Replies> replies, long now) {
        List<Round> closed = new ArrayList<>();
        for (Round round : open) {
            if (round.collect(replies, now)) {
                closed.add(round);
                lastLatencies = round.latencies();
            }
        }
        open.removeAll(closed);
        return closed;
    }

    List<Decoder.Decode> toDecode(Round closed) {
        return closed.toDecode(descents, observer);
    }

    /** A decoder has finished with a round, and has taken any step of training. */
    void scored(long serial, Descent @Nullable [] stepped) {
        descents = stepped;
        ledger.close(serial);
        unscored--;
    }
}
