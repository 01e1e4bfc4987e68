package dev.laggard;

import dev.laggard.internal.engine.rows.Figures;
import dev.laggard.internal.engine.rows.RoundRow;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.run.cluster.ClusterRequest;
import dev.laggard.internal.run.cluster.ClusterSetup;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.Mode;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import dev.laggard.internal.run.stored.ClaimedFolder;
import dev.laggard.internal.run.threads.LanePool;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.results.RoundResult;
import dev.laggard.settings.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to run a scenario, and where its rows go. It is immutable: each method gives a changed copy. */
public final class RunOptions {
    /** All that the options say. It is changed only before it is handed to new ones. */
    private static final class Choices {
        AppConfig app;

        @Nullable
        Integer threads;

        @Nullable
        Path folder;

        ClaimedFolder.Existing existing = ClaimedFolder.Existing.REFUSE;
        boolean estimates;
        List<Consumer<? super RoundResult>> listeners = List.of();
        DoubleConsumer progress = share -> {};
        BooleanSupplier stop = () -> false;
        List<String> join = List.of();

        @Nullable
        String bind;

        @Nullable
        Integer localNodes;

        List<String> launch = List.of();

        @Nullable
        String launcher;

        @Nullable
        Integer minNodes;

        Choices(AppConfig app) {
            this.app = app;
        }
    }

    private final Consumer<Choices> changes;
    private final Choices choices;

    /** It makes its choices afresh, by all the changes that led to it. */
    private RunOptions(AppConfig app, Consumer<Choices> changes) {
        this.changes = changes;
        choices = new Choices(app);
        changes.accept(choices);
    }

    private RunOptions with(Consumer<Choices> change) {
        return new RunOptions(choices.app, changes.andThen(change));
    }

    /** {@return options that use every core and write no file} */
    public static RunOptions defaults() {
        return new RunOptions(AppConfig.load(List.of()), none -> {});
    }

    /**
     * Sets how many threads simulate, which changes no figure.
     *
     * @param count from 1 to 1,024
     * @return the changed options
     * @throws BadInputException if the count is out of range
     */
    public RunOptions threads(int count) {
        return with(own -> {
            own.app = own.app.withThreads(count);
            own.threads = count;
        });
    }

    /**
     * Writes a results folder, as {@code laggard run --out} does.
     *
     * @param folder the folder, which must hold no results unless they are overwritten or resumed
     * @return the changed options
     */
    public RunOptions out(Path folder) {
        return with(own -> own.folder = folder);
    }

    /** {@return options that replace the results in the folder} */
    public RunOptions overwrite() {
        return with(own -> own.existing = ClaimedFolder.Existing.OVERWRITE);
    }

    /** {@return options that carry on the run in the folder} A lambda has no fingerprint, so a change to one is noticed only if it changes the stored trials that are run again. */
    public RunOptions resume() {
        return with(own -> own.existing = ClaimedFolder.Existing.RESUME);
    }

    /** {@return options that also write {@code estimates.csv} in the folder} */
    public RunOptions estimates() {
        return with(own -> own.estimates = true);
    }

    /**
     * Hands over every round's result, in the order of {@code trials.csv}, on the thread that called the run.
     *
     * @param listener takes each result
     * @return the changed options
     */
    public RunOptions onRound(Consumer<? super RoundResult> listener) {
        List<Consumer<? super RoundResult>> more = new ArrayList<>(choices.listeners);
        more.add(listener);
        return with(own -> own.listeners = more);
    }

    /**
     * Follows the run, on the thread that called it.
     *
     * @param listener is told the share that is done, from 0 to 1: of the ordinary trials, and then of the means that {@code precision} asks
     *     for, or of a search's answers
     * @return the changed options
     */
    public RunOptions onProgress(DoubleConsumer listener) {
        return with(own -> own.progress = own.progress.andThen(listener));
    }

    /**
     * Lets the run be stopped. It then throws {@link RunFailedException}, and its folder can be {@linkplain #resume resumed}.
     *
     * @param condition is asked several times a second, on the thread that called the run
     * @return the changed options
     */
    public RunOptions stopWhen(BooleanSupplier condition) {
        return with(own -> own.stop = condition);
    }

    /**
     * Uses the cluster of some standing nodes, as {@code --join} does.
     *
     * @param addresses each as {@code HOST:PORT}
     * @return the changed options
     */
    public RunOptions join(String... addresses) {
        List<String> all =
                Stream.concat(choices.join.stream(), Stream.of(addresses)).toList();
        return with(own -> own.join = all);
    }

    /**
     * Starts node JVMs on this machine, from this JVM's class path.
     *
     * @param count how many
     * @return the changed options
     */
    public RunOptions localNodes(int count) {
        return with(own -> own.localNodes = count);
    }

    /**
     * Starts nodes for this run through commands, as {@code --launch} does. That needs a {@link #launcher}.
     *
     * @param commands each such as {@code "ssh big1"}
     * @return the changed options
     */
    public RunOptions launch(String... commands) {
        List<String> all =
                Stream.concat(choices.launch.stream(), Stream.of(commands)).toList();
        return with(own -> own.launch = all);
    }

    /**
     * Says where Laggard's launcher is on the machines that {@link #launch} reaches.
     *
     * @param path such as {@code "/opt/laggard/bin/laggard"}
     * @return the changed options
     */
    public RunOptions launcher(String path) {
        return with(own -> own.launcher = path);
    }

    /**
     * Says where this process listens for nodes.
     *
     * @param address as {@code HOST:PORT}, where port 0 is any. The default is {@code 127.0.0.1:0}
     * @return the changed options
     */
    public RunOptions bind(String address) {
        return with(own -> own.bind = address);
    }

    /**
     * Waits for so many nodes before the run begins.
     *
     * @param count by default 1, or one for each command and local node
     * @return the changed options
     */
    public RunOptions minNodes(int count) {
        return with(own -> own.minNodes = count);
    }

    AppConfig app() {
        return choices.app;
    }

    private ClusterRequest cluster() {
        return new ClusterRequest(
                choices.join,
                choices.bind,
                null,
                choices.localNodes,
                choices.launch,
                choices.launcher,
                choices.minNodes);
    }

    /** Does some work on this process's lanes or on the cluster, and leaves no thread. */
    <T> T withWorkers(Study study, Scenario scenario, Watcher watcher, Function<SpanRunner, T> work) {
        Optional<ClusterSetup> setup = cluster().setup(app());
        try (LanePool pool = setup.isPresent()
                        ? null
                        : new LanePool(app(), study.sizes().lanes(), false);
                SpanRunner runner = pool != null
                        ? pool.open(study)
                        : cluster()
                                .connect(
                                        study,
                                        setup.orElseThrow(),
                                        new ClusterRequest.Software(
                                                List.of(), scenario.pluginsForNodes(), choices.threads),
                                        watcher,
                                        true)) {
            return work.apply(runner);
        }
    }

    void requireFitForSearch() {
        if (choices.existing == ClaimedFolder.Existing.RESUME || !choices.listeners.isEmpty()) {
            throw new BadInputException(
                    "A search keeps no trials, so it takes neither resume() nor onRound(). Leave them out.");
        }
    }

    Mode mode() {
        return new Mode(
                cluster().isLocal() ? Mode.Part.ALONE : Mode.Part.SUBMITTER,
                choices.folder == null
                        ? Mode.Output.NONE
                        : Mode.Output.written(
                                ClaimedFolder.needsEstimates(choices.folder, choices.existing, choices.estimates)),
                false);
    }

    @Nullable
    ClaimedFolder claim(Study study, @Nullable Aim aim, Consumer<String> warnings) {
        return choices.folder == null
                ? null
                : ClaimedFolder.claim(choices.folder, choices.existing, false, study, aim, warnings);
    }

    Draft scenario(Draft draft, Consumer<String> notes) {
        return choices.folder == null ? draft : ClaimedFolder.scenario(choices.folder, choices.existing, draft, notes);
    }

    Watcher watcher(Grid grid, Consumer<String> warnings) {
        List<Consumer<? super RoundResult>> listeners = choices.listeners;
        return new Watcher() {
            @Override
            public void progress(long trials, double share, boolean fresh) {
                choices.progress.accept(Math.min(1, share));
            }

            @Override
            public void means(int done, String name, int trials, int expected) {
                choices.progress.accept((done + (double) trials / Math.max(1, expected))
                        / grid.points().size()
                        / grid.labels().size());
            }

            @Override
            public void searches(int done, int all, String value, int trials) {
                choices.progress.accept((double) done / all);
            }

            @Override
            public boolean isStopped() {
                return choices.stop.getAsBoolean();
            }

            @Override
            public void warn(String message) {
                warnings.accept(message);
            }

            @Override
            public boolean wantsRows() {
                return !listeners.isEmpty();
            }

            @Override
            public void rows(Scores scores) {
                int point = scores.span().point();
                Map<String, String> swept = grid.swept(grid.points().get(point));
                for (int row = 0; row < scores.rows(); row++) {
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
