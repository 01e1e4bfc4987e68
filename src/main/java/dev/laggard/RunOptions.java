package dev.laggard;

import dev.laggard.internal.engine.rows.Figures;
import dev.laggard.internal.engine.rows.RoundRow;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.Mode;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import dev.laggard.internal.run.stored.ClaimedFolder;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.results.RoundResult;
import dev.laggard.settings.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to run a scenario, and where its rows go. It is immutable: each method gives a changed copy. */
public final class RunOptions {
    private final AppConfig app;
    private final @Nullable Path folder;
    private final ClaimedFolder.Existing existing;
    private final boolean estimates;
    private final List<Consumer<? super RoundResult>> listeners;

    private RunOptions(
            AppConfig app,
            @Nullable Path folder,
            ClaimedFolder.Existing existing,
            boolean estimates,
            List<Consumer<? super RoundResult>> listeners) {
        this.app = app;
        this.folder = folder;
        this.existing = existing;
        this.estimates = estimates;
        this.listeners = listeners;
    }

    /** {@return options that use every core and write no file} */
    public static RunOptions defaults() {
        return new RunOptions(AppConfig.load(List.of()), null, ClaimedFolder.Existing.REFUSE, false, List.of());
    }

    /**
     * Sets how many threads simulate, which changes no figure.
     *
     * @param count from 1 to 1,024
     * @return the changed options
     * @throws BadInputException if the count is out of range
     */
    public RunOptions threads(int count) {
        return new RunOptions(app.withThreads(count), folder, existing, estimates, listeners);
    }

    /**
     * Writes a results folder, as {@code laggard run --out} does.
     *
     * @param folder the folder, which must hold no results unless they are overwritten or resumed
     * @return the changed options
     */
    public RunOptions out(Path folder) {
        return new RunOptions(app, folder, existing, estimates, listeners);
    }

    /** {@return options that replace the results in the folder} */
    public RunOptions overwrite() {
        return new RunOptions(app, folder, ClaimedFolder.Existing.OVERWRITE, estimates, listeners);
    }

    /** {@return options that carry on the run in the folder} A lambda has no fingerprint, so a change to one is noticed only if it changes the stored trials that are run again. */
    public RunOptions resume() {
        return new RunOptions(app, folder, ClaimedFolder.Existing.RESUME, estimates, listeners);
    }

    /** {@return options that also write {@code estimates.csv} in the folder} */
    public RunOptions estimates() {
        return new RunOptions(app, folder, existing, true, listeners);
    }

    /**
     * Hands over every round's result, in the order of {@code trials.csv}, on the thread that called the run.
     *
     * @param listener takes each result
     * @return the changed options
     */
    public RunOptions onRound(Consumer<? super RoundResult> listener) {
        List<Consumer<? super RoundResult>> more = new ArrayList<>(listeners);
        more.add(listener);
        return new RunOptions(app, folder, existing, estimates, more);
    }

    AppConfig app() {
        return app;
    }

    void requireFitForSearch() {
        if (existing == ClaimedFolder.Existing.RESUME || !listeners.isEmpty()) {
            throw new BadInputException(
                    "A search keeps no trials, so it takes neither resume() nor onRound(). Leave them out.");
        }
    }

    Mode mode() {
        return folder == null
                ? Mode.IN_MEMORY
                : new Mode(
                        Mode.Part.ALONE,
                        Mode.Output.written(ClaimedFolder.needsEstimates(folder, existing, estimates)),
                        false);
    }

    @Nullable
    ClaimedFolder claim(Study study, @Nullable Aim aim, Consumer<String> warnings) {
        return folder == null ? null : ClaimedFolder.claim(folder, existing, false, study, aim, warnings);
    }

    Draft scenario(Draft draft, Consumer<String> notes) {
        return folder == null ? draft : ClaimedFolder.scenario(folder, existing, draft, notes);
    }

    Watcher watcher(Grid grid, Consumer<String> warnings) {
        return new Watcher() {
            @Override
            public void warn(String message) {
                warnings.accept(message);
            }

            @Override
            public void rows(Scores scores) {
                int point = scores.span().point();
                Map<String, String> swept = grid.swept(grid.points().get(point));
                for (int row = 0; row < scores.rows() && !listeners.isEmpty(); row++) {
                    int own = row;
                    Figures figures = Figures.of(TrialColumn.ALL, column -> scores.get(own, column));
                    RoundRow result = new RoundRow(
                            point,
                            swept,
                            grid.labels().get(scores.scheme(row)),
                            scores.trial(row),
                            scores.round(row),
                            figures);
                    listeners.forEach(listener -> listener.accept(result));
                }
            }
        };
    }
}
