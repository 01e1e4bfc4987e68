package dev.laggard.internal.results.statistics;

import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.ServerLoads;
import dev.laggard.internal.engine.rows.TrialColumn;
import java.util.OptionalDouble;

/** The work that one scheme's rounds give the servers, against the time between their starts. */
final class Load {
    /** A single server is judged only on this many rounds. */
    private static final int FEWEST_ROUNDS = 30;

    private final GridPoint point;
    private double busy;
    private long rounds;
    private long endlessRounds;
    private double gaps;
    private long gapCount;
    private double lastStart;
    private double latencies;
    private boolean straggled;

    /** The latencies in the trials' second and last quarters. */
    private double early;

    private double late;

    /** What the servers went through in the rounds that were simulated here, and not read back. */
    final ServerLoads servers = new ServerLoads();

    private long serverRounds;

    Load(GridPoint point) {
        this.point = point;
    }

    /** Takes a round past the warm-up, unless its row is older than these columns. */
    void add(int round, Scores scores, int row) {
        double start = scores.get(row, TrialColumn.START_MS);
        if (Double.isNaN(start)) {
            return;
        }
        busy += scores.get(row, TrialColumn.BUSY_MS);
        endlessRounds += Double.isInfinite(scores.get(row, TrialColumn.BUSY_MS)) ? 1 : 0;
        rounds++;
        latencies += scores.get(row, TrialColumn.LATENCY_MS);
        straggled |= scores.get(row, TrialColumn.STRAGGLERS) > 0;
        if (round > point.timing().warmUp()) {
            gaps += start - lastStart;
            gapCount++;
            double quarter = 4.0 * round / point.rounds();
            early += quarter >= 1 && quarter < 2 ? scores.get(row, TrialColumn.LATENCY_MS) : 0;
            late += quarter >= 3 ? scores.get(row, TrialColumn.LATENCY_MS) : 0;
        }
        lastStart = start;
    }

    void addServers(ServerLoads more, long inRounds) {
        servers.add(more);
        serverRounds += more.nanos().length > 0 ? inRounds : 0;
    }

    /** The rounds whose server time was more than the clock can hold. */
    long endlessRounds() {
        return endlessRounds;
    }

    double busyMean() {
        return busy / rounds;
    }

    double gapMean() {
        return gaps / gapCount;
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
    OptionalDouble overload() {
        double busiest = utilisation();
        double sum = 0;
        double variance = 0;
        int working = 0;
        boolean above = utilisation() > 1 && serverRounds == 0;
        for (int i = 0; i < servers.nanos().length; i++) {
            double load = servers.nanos()[i] / serverRounds / (1e6 * gapMean());
            double own = Math.max(0, servers.squares()[i] / serverRounds / Math.pow(1e6 * gapMean(), 2) - load * load)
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
                && early > 0
                && late > 1.8 * early
                && point.timing().warmUp() < point.rounds() / 4;
        boolean saturated = utilisation() > 0.99
                && straggled
                && point.countedRounds() >= FEWEST_ROUNDS
                && latencies / rounds > 1.01 * gapMean();
        boolean byPolicy = point.columns().has(TrialColumn.ATTEMPTS) && (rising || saturated);
        return byPolicy || (point.timing().cancelLate() ? rising : above)
                ? OptionalDouble.of(busiest)
                : OptionalDouble.empty();
    }

    private static boolean isAboveOne(double load, double noise) {
        return load - noise > 1 + 1e-9;
    }
}
