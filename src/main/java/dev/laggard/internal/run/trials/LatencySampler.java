package dev.laggard.internal.run.trials;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Sampling;
import dev.laggard.internal.model.latency.GuardedLatency;
import dev.laggard.internal.model.latency.TrialDraws;
import dev.laggard.internal.present.answer.Axes;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.LatencyFile;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.scenario.plan.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Stores the shape of a run's latency, so that its report needs neither the traces nor the plug-ins. */
final class LatencySampler {
    private static final int DRAWS = 4_000;

    /** A model that ties servers together may work on all of them in each round, so it is asked for few rounds. */
    private static final int MOST_ROUNDS = 250;

    private static final int MOST_TASKS = 1 << 19;

    /** A user's model may be costly, so it is asked for an eighth of the run's draws, or for this many if the run has them. */
    private static final int FEWEST_DRAWS = 200;

    private static final int STEPS = 50;

    private LatencySampler() {}

    static void write(Folder folder, Study study, RunFigures figures) throws IOException {
        Grid grid = study.grid();
        String[] unrelated = grid.axes().stream()
                .filter(axis -> axis.equals(Axes.DEADLINE) || axis.startsWith("schemes."))
                .toArray(String[]::new);
        Map<Map<String, String>, double[]> drawn = new HashMap<>();
        Map<Integer, List<LatencyFile.Step>> points = new TreeMap<>();
        for (RunFigures.Sample sample : figures.samples()) {
            GridPoint point = sample.point();
            double[] millis = drawn.computeIfAbsent(
                    grid.sweptBut(point, unrelated),
                    key -> sortedMillis(study.points().get(point.index()), grid.trials()));
            if (millis.length > 0) {
                points.put(point.index(), steps(millis, point.timing().deadlineMs()));
            }
        }
        LatencyFile.write(folder, points);
    }

    /** Keyed draws, spread over trials, rounds and servers. */
    private static double[] sortedMillis(Point point, int trialsRun) {
        boolean users = point.latency() instanceof GuardedLatency;
        boolean alike = !users && Independent.find(point.latency()).isPresent();
        int servers = alike ? DRAWS : point.servers();
        long roundsRun = (long) trialsRun * point.timing().rounds();
        int fewestRounds = (FEWEST_DRAWS + servers - 1) / servers;
        if (users && roundsRun < fewestRounds) {
            return new double[0];
        }
        long allowed = alike ? 1 : users ? Math.max(fewestRounds, roundsRun / 8) : MOST_ROUNDS;
        int affordable = (int) Math.max(1, Math.min(Math.min(allowed, MOST_ROUNDS), MOST_TASKS / servers));
        int trials = users ? Math.min(affordable, trialsRun) : affordable;
        int rounds = affordable / trials;
        int each = Math.min(servers, DRAWS / (trials * rounds));
        double[] millis = new double[trials * rounds * each];
        KeyedRandom scratch = new KeyedRandom(0);
        try {
            for (int trial = 0, taken = 0; trial < trials; trial++) {
                TrialDraws draws = new TrialDraws(point.latency(), point.seed(), trial, servers);
                for (int round = 0; round < rounds; round++) {
                    for (int i = 0; i < each; i++) {
                        // Each round takes other servers, so that together they cover the fleet evenly.
                        long place = (long) i * trials * rounds + (long) trial * rounds + round;
                        int server = (int) (place * servers / millis.length);
                        millis[taken++] = Math.rint(draws.round(round).nanos(server, scratch)) / 1e6;
                    }
                }
            }
        } catch (Failure onADrawThatTheRunNeverNeeded) {
            return new double[0];
        }
        Arrays.sort(millis);
        return millis;
    }

    /** Steps at 0, at the deadline, evenly through the draws, and ever closer in their tail. */
    private static List<LatencyFile.Step> steps(double[] sorted, double deadline) {
        DoubleStream.Builder times = DoubleStream.builder().add(0).add(Double.isFinite(deadline) ? deadline : 0);
        int finite = Sampling.firstAbove(sorted, Double.MAX_VALUE);
        for (int left = finite; left > 0; left -= Math.max(1, Math.min(finite / STEPS, left / 5))) {
            times.add(sorted[finite - left]);
        }
        List<LatencyFile.Step> steps = new ArrayList<>();
        times.build()
                .sorted()
                .distinct()
                .forEach(time -> steps.add(
                        new LatencyFile.Step(time, sorted.length - Sampling.firstAbove(sorted, time), sorted.length)));
        return steps;
    }
}
