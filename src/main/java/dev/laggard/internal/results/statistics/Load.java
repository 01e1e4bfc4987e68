package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.ServerLoads;
import dev.laggard.internal.engine.rows.TrialColumn;
import java.util.OptionalDouble;

/** The work that one scheme's rounds give the servers, against the time between their starts. */
final class Load extends Parts {

    /** What the servers went through in the rounds that were simulated, and not read back. Only warnings rest on its sums, which round. */
    private static final class Servers implements Part {
        final ServerLoads loads = new ServerLoads();

        @Override
        public void write(Output out) {
            out.writeVarInt(loads.nanos().length, true);
            out.writeDoubles(loads.nanos(), 0, loads.nanos().length);
            out.writeDoubles(loads.squares(), 0, loads.nanos().length);
            out.writeVarLong(loads.pastClock(), true);
        }

        @Override
        public void merge(Input in) {
            int count = in.readVarInt(true);
            loads.add(in.readDoubles(count), in.readDoubles(count), in.readVarLong(true));
        }
    }
    /** A single server is judged only on this many rounds. */
    private static final int FEWEST_ROUNDS = 30;

    private final GridPoint point;
    private final Sum busy = part("busy", new Sum());
    private final Count endlessRounds = part("endless", new Count());

    /** The trials' last starts less their first, which is the sum of their gaps. */
    private final Sum gaps = part("gaps", new Sum());

    private final Count gapCount = part("gap count", new Count());

    /** The latencies in the trials' second and last quarters. */
    private final Sum early = part("early", new Sum());

    private final Sum late = part("late", new Sum());
    private final ServerLoads servers = part("servers", new Servers()).loads;
    private final Count simulated = part("simulated", new Count());

    Load(GridPoint point) {
        this.point = point;
    }

    /** Takes a round past the warm-up, unless its row is older than these columns. */
    void add(int round, Scores scores, int row) {
        double start = scores.get(row, TrialColumn.START_MS);
        if (Double.isNaN(start)) {
            return;
        }
        busy.add(scores.get(row, TrialColumn.BUSY_MS));
        endlessRounds.addIf(Double.isInfinite(scores.get(row, TrialColumn.BUSY_MS)));
        if (point.countedRounds() == 1) {
            return;
        }
        if (round == point.timing().warmUp()) {
            gaps.add(-start);
            return;
        }
        if (round == point.rounds() - 1) {
            gaps.add(start);
        }
        gapCount.add(1);
        double quarter = 4.0 * round / point.rounds();
        if (quarter >= 3 || (quarter >= 1 && quarter < 2)) {
            (quarter >= 3 ? late : early).add(scores.get(row, TrialColumn.LATENCY_MS));
        }
    }

    void addServers(ServerLoads more, long inRounds) {
        servers.add(more.nanos(), more.squares(), more.pastClock());
        simulated.add(more.nanos().length > 0 ? inRounds : 0);
    }

    /** The rounds in which a task or the server time was more than the clock can hold. */
    long pastClock() {
        return Math.max(servers.pastClock(), endlessRounds.get());
    }

    double busyMean() {
        return busy.mean();
    }

    double gapMean() {
        return gaps.over(gapCount.get());
    }

    double utilisation() {
        return busyMean() / (point.servers() * gapMean());
    }

    /**
     * The busiest server's load, if it is above 1. The largest of many noisy loads is too high, so one server's must be
     * above 1 by more than the largest of N errors, or else the mean of those that work must be. Cancelling keeps every
     * load under 1, and there a queue that grows shows as a latency that rises with the rounds. A policy that drops
     * tasks keeps it at 1 too: then rounds overlap, no server rests, and tasks go unanswered.
     */
    OptionalDouble overload(double latencyMean, boolean straggled) {
        long serverRounds = simulated.get();
        double gapNanos = 1e6 * gapMean();
        double busiest = utilisation();
        double sum = 0;
        double variance = 0;
        int working = 0;
        boolean above = utilisation() > 1 && serverRounds == 0;
        for (int i = 0; i < servers.nanos().length; i++) {
            double load = servers.nanos()[i] / serverRounds / gapNanos;
            double own = Math.max(0, servers.squares()[i] / serverRounds / Math.pow(gapNanos, 2) - load * load)
                    / serverRounds;
            above |= serverRounds >= FEWEST_ROUNDS
                    && isAboveOne(load, (1 + Math.sqrt(2 * Math.log(point.servers()))) * Math.sqrt(own));
            busiest = Math.max(busiest, load);
            sum += load;
            variance += own;
            working += load > 0 ? 1 : 0;
        }
        above |= isAboveOne(sum / working, Math.min(0.5, 2 * Math.sqrt(variance) / working));
        boolean rising = busiest > 0.95
                && point.countedRounds() >= FEWEST_ROUNDS
                && early.over(1) > 0
                && late.over(1) > 1.8 * early.over(1)
                && point.timing().warmUp() < point.rounds() / 4;
        boolean saturated = utilisation() > 0.99
                && straggled
                && point.countedRounds() >= FEWEST_ROUNDS
                && latencyMean > 1.01 * gapMean();
        boolean byPolicy = point.columns().has(TrialColumn.ATTEMPTS) && (rising || saturated);
        return byPolicy || (point.timing().cancelLate() ? rising : above)
                ? OptionalDouble.of(busiest)
                : OptionalDouble.empty();
    }

    private static boolean isAboveOne(double load, double noise) {
        return load - noise > 1 + 1e-9;
    }
}
