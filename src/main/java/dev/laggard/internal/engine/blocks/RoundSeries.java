package dev.laggard.internal.engine.blocks;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Decode;
import dev.laggard.internal.engine.lane.Encoder;
import dev.laggard.internal.engine.lane.Lane;
import dev.laggard.internal.engine.lane.RoundStarts;
import dev.laggard.internal.engine.lane.Rounds;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.Servers;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.rows.ClosedRound;
import dev.laggard.internal.engine.rows.ServerLoads;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.SlotMasks;
import dev.laggard.internal.scenario.plan.Point;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/**
 * One scheme group's rounds in a block of trials. Servers work first in, first out, and no task is sent in answer to another, so a round
 * depends on earlier ones only. It is therefore finished before the next is begun, each slot has its own start, and the clock restarts.
 */
public final class RoundSeries implements Rounds {

    private record SparesDue() implements Command {}

    private final Tasks.Series id;
    private final SchemeGroup group;
    private final Wiring wiring;
    private final BlockContext context;
    private final Encoder encoder;
    private final BlockDraws draws;
    private final RoundStarts starts;
    private TrialBlock block;
    private @Nullable Round round;
    private long[] lastLatencies;
    private int scored;
    private int undecoded;

    /** The {@code serial} is one that the coordinator has given no other series. */
    public RoundSeries(long serial, TrialBlock block, SchemeGroup group, Wiring wiring, BlockContext context) {
        this.block = block;
        this.group = group;
        this.wiring = wiring;
        this.context = context;
        id = new Tasks.Series(serial, group.number());
        encoder = new Encoder(block, group);
        draws = new BlockDraws(block.point(), block.trial(0), block.slots());
        starts = new RoundStarts(block);
        lastLatencies = new long[block.slots()];
    }

    @Override
    public void run(TrialBlock part) {
        block = part;
        start();
    }

    @Override
    public void on(Command command) {
        if (command instanceof BlockClock.Arrivals arrivals) {
            onArrivals(arrivals);
        } else if (command instanceof Scored done) {
            onScored(done);
        } else {
            requireNonNull(round).sendToSpares(context.clock.now(), wiring.servers());
        }
    }

    @Override
    public boolean hasScored(int rounds) {
        return scored == rounds;
    }

    @Override
    public boolean advance(Lane lane) {
        return lane.runNext() || context.clock.advance();
    }

    private void start() {
        Point.Timing timing = block.point().timing();
        long[] planned = starts.next(lastLatencies);
        Encoder.Encoded encoded = encoder.encode(block.key(scored));
        Tasks tasks = new Tasks(
                id,
                SlotMasks.all(block.slots()),
                timing.deadline(),
                planned,
                block.point(),
                draws.round(scored),
                encoded.orders());
        boolean counted = timing.rounds() > 1
                && scored >= timing.warmUp()
                && !block.span().isPlanted();
        List<ServerLoads> loads = new ArrayList<>();
        for (int scheme : group.schemes()) {
            loads.add(block.loads()[scheme]);
        }
        context.open(new BusyTime(scored, block.slots(), loads, counted, wiring.observer()));
        context.clock.restart();
        round = new Round(group, encoded.truth(), tasks);
        Roster roster = encoded.orders().roster();
        if (roster.sparesAfter().orElse(Clock.NEVER) < timing.deadline()) {
            context.clock.at(roster.sparesAfter().orElseThrow(), new SparesDue());
        }
        context.clock.at(timing.deadline(), new BlockClock.Arrivals(List.of(), timing.deadline()));
        broadcast(roster.firstServers(), tasks);
    }

    /** A lane delivers in order, so a decoder comes after any cancelling, when the server time is final. */
    private void onArrivals(BlockClock.Arrivals arrivals) {
        Round open = requireNonNull(round);
        if (open.collect(arrivals)) {
            ClosedRound closed =
                    open.closed(block.key(scored), context.account().bySlot());
            lastLatencies = closed.times().latencies();
            if (block.point().timing().cancelLate()) {
                broadcast(closed.roster().servers(), new Tasks.Cancel(group.number(), lastLatencies));
            }
            undecoded = group.schemes().length;
            for (int i = 0; i < undecoded; i++) {
                wiring.decoders()
                        .accept(new Decode(
                                block.scorer(),
                                group.schemes()[i],
                                open.encoding(i),
                                open.results(i),
                                closed.roster(),
                                closed,
                                encoder.descents(),
                                wiring.observer()));
            }
        }
    }

    private void onScored(Scored done) {
        encoder.follow(done.decoded());
        if (--undecoded == 0) {
            round = null;
            if (++scored < block.span().endRound()) {
                start();
            }
        }
    }

    private void broadcast(int servers, Servers.Command command) {
        for (int server = 0; server < servers; server++) {
            wiring.servers().send(server, command);
        }
    }
}
