package dev.laggard.internal.cli;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.run.prepare.Watcher;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Shows a run's progress: a bar on a terminal, and a plain line now and then elsewhere. */
final class ProgressMeter implements Watcher {
    private static final int BAR = 10;

    /** A line that wrapped could not be rewritten. */
    private static final int WIDTH = 79;

    private final Console console;
    private final long totalTrials;
    private final int totalMeans;
    private final boolean quiet;
    private final BooleanSupplier stopped;
    private final long period;
    private long startedAt = System.nanoTime();
    private long shownAt;
    private double startShare;

    ProgressMeter(Console console, Grid grid, boolean quiet, BooleanSupplier stopped) {
        this.console = console;
        this.totalTrials = (long) grid.trials() * grid.points().size();
        this.totalMeans = grid.points().size() * grid.labels().size();
        this.quiet = quiet;
        this.stopped = stopped;
        period = TimeUnit.MILLISECONDS.toNanos(console.isTerminal() ? 100 : 5_000);
    }

    /** Starts the clock that the time remaining is judged by. */
    void start(int lanes) {
        startedAt = System.nanoTime();
        shownAt = startedAt;
        if (!quiet && !console.isTerminal()) {
            console.error((totalTrials == 0 ? "Searching" : "Running " + Numbers.count(totalTrials, "trial")) + " on "
                    + Numbers.count(lanes, "thread") + ".");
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
        if (!isDue()) {
            return;
        }
        String left = share > startShare
                ? ", " + clock((now - startedAt) / 1e9 * (1 - share) / (share - startShare)) + " left"
                : "";
        show(
                share,
                (int) (100 * share) + "% " + Numbers.grouped(trials) + " of " + Numbers.count(totalTrials, "trial")
                        + left);
    }

    @Override
    public void means(int done, String name, int trials, int expected) {
        if (isDue()) {
            double share = (double) trials / expected;
            // A terminal's line has no room for both the counts and the mean's name.
            String text = console.isTerminal()
                    ? done + "/" + totalMeans + " means done; " + (int) (100 * share) + "% of "
                    : Numbers.grouped(done) + " of " + Numbers.count(totalMeans, "mean") + " done; "
                            + Numbers.grouped(trials) + " of about " + Numbers.count(expected, "trial") + " for ";
            show((done + share) / totalMeans, text + name);
        }
    }

    @Override
    public void searches(int done, int all, String value, int trials) {
        if (isDue()) {
            show(
                    (double) done / all,
                    "Search " + (done + 1) + " of " + all + ": " + Numbers.count(trials, "trial") + " of " + value);
        }
    }

    private boolean isDue() {
        long now = System.nanoTime();
        boolean due = !quiet && now - shownAt >= period;
        shownAt = due ? now : shownAt;
        return due;
    }

    private void show(double share, String text) {
        if (console.isTerminal()) {
            int filled = Math.min(BAR, (int) (BAR * share));
            String line = "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + text;
            console.status(line.length() > WIDTH ? line.substring(0, WIDTH - 3) + "..." : line);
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

    @Override
    public void note(String message) {
        console.note(message);
    }
}
