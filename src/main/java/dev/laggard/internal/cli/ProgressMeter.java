package dev.laggard.internal.cli;

import dev.laggard.internal.results.Grid;
import dev.laggard.internal.settings.Numbers;
import dev.laggard.internal.study.Watcher;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Shows a run's progress: a bar on a terminal, and a plain line now and then elsewhere. */
final class ProgressMeter implements Watcher {
    private static final int BAR = 24;

    private final Console console;
    private final long totalTrials;
    private final boolean quiet;
    private final BooleanSupplier stopped;
    private final long period;
    private long startedAt = System.nanoTime();
    private long shownAt;
    private double startShare;

    ProgressMeter(Console console, Grid grid, boolean quiet, BooleanSupplier stopped) {
        this.console = console;
        this.totalTrials = (long) grid.trials() * grid.points().size();
        this.quiet = quiet;
        this.stopped = stopped;
        period = TimeUnit.MILLISECONDS.toNanos(console.isTerminal() ? 100 : 5_000);
    }

    /** Starts the clock that the time remaining is judged by. */
    void start(int lanes) {
        startedAt = System.nanoTime();
        shownAt = startedAt;
        if (!quiet && !console.isTerminal()) {
            console.error(
                    "Running " + Numbers.count(totalTrials, "trial") + " on " + Numbers.count(lanes, "thread") + ".");
        }
    }

    @Override
    public void warn(String message) {
        console.warn(message);
    }

    @Override
    public void progress(long trials, double share, boolean fresh) {
        long now = System.nanoTime();
        if (!fresh) {
            startedAt = now;
            startShare = share;
        }
        if (quiet || now - shownAt < period) {
            return;
        }
        shownAt = now;
        String left = share > startShare
                ? ", " + clock((now - startedAt) / 1e9 * (1 - share) / (share - startShare)) + " left"
                : "";
        String text = (int) (100 * share) + "%  " + Numbers.grouped(trials) + " of "
                + Numbers.count(totalTrials, "trial") + left;
        if (console.isTerminal()) {
            int filled = Math.min(BAR, (int) (BAR * share));
            console.status("[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + text);
        } else {
            console.error(text);
        }
    }

    @Override
    public boolean isStopped() {
        return stopped.getAsBoolean();
    }

    private static String clock(double seconds) {
        long whole = (long) Math.ceil(Math.max(0, seconds));
        return whole < 3600
                ? String.format("%d:%02d", whole / 60, whole % 60)
                : String.format("%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
