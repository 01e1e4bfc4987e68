package dev.laggard;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.present.report.Tables;
import dev.laggard.internal.results.folder.Platform;
import dev.laggard.internal.results.statistics.FoundRow;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import dev.laggard.internal.run.search.Finder;
import dev.laggard.internal.run.stored.ClaimedFolder;
import dev.laggard.internal.run.trials.StudyRunner;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.settings.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Loads, builds and runs scenarios.
 *
 * <pre>{@code
 * Results results = Laggard.run(Laggard.scenario()
 *         .set("servers", 128)
 *         .set("deadline", Duration.ofMillis(33))
 *         .latency(random -> 1e7 * (1 + random.nextExponential()))
 *         .function(x -> x * x));
 * }</pre>
 *
 * <p>A run leaves no thread behind, prints nothing, and never ends the process. Several may go on at once.
 */
public final class Laggard {
    private Laggard() {}

    /** {@return a scenario with only the defaults, which still needs servers and a latency model} */
    public static Scenario scenario() {
        return parse("");
    }

    /**
     * Reads a scenario file. Its settings are checked when it is run.
     *
     * @param file HOCON or JSON, whose paths are relative to itself
     * @return the scenario
     * @throws BadInputException if the file cannot be read or parsed
     */
    public static Scenario load(Path file) {
        return new Scenario(Draft.of(Hocon.file(file)));
    }

    /**
     * Reads a scenario from text. Its settings are checked when it is run.
     *
     * @param text HOCON or JSON, whose paths are relative to the working directory
     * @return the scenario
     * @throws BadInputException if the text cannot be parsed
     */
    public static Scenario parse(String text) {
        return new Scenario(Draft.of(Hocon.text(text, "scenario")));
    }

    /**
     * Runs a scenario on every core, and writes no file.
     *
     * @param scenario the scenario
     * @return its results
     * @throws BadInputException if the scenario or its data is at fault, before anything runs
     * @throws RunFailedException if the run fails or the thread is interrupted
     */
    public static Results run(Scenario scenario) {
        return run(scenario, RunOptions.defaults());
    }

    /**
     * Runs a scenario.
     *
     * @param scenario the scenario
     * @param options how to run it, and where its rows go
     * @return its results
     * @throws BadInputException if the scenario, its data or the folder is at fault, before anything is written
     * @throws RunFailedException if the run fails or the thread is interrupted
     */
    public static Results run(Scenario scenario, RunOptions options) {
        List<String> warnings = Collections.synchronizedList(new ArrayList<>());
        List<String> notes = new ArrayList<>();
        AppConfig app = options.app();
        try (Study study = Study.prepare(
                        options.scenario(scenario.draft(), notes::add),
                        scenario.catalog(),
                        DataFiles.onDisk(),
                        app,
                        options.mode(),
                        warnings::add);
                ClaimedFolder claimed = options.claim(study, null, warnings::add)) {
            study.grid().tooFewTrials().ifPresent(warnings::add);
            Watcher watcher = options.watcher(study.grid(), warnings::add);
            RunFigures figures = options.withWorkers(
                    study, scenario, watcher, runner -> StudyRunner.run(claimed, study, runner, watcher));
            notes.addAll(study.plan().notes());
            Tables.caveats(figures).forEach(notes::add);
            return new Results(
                    List.copyOf(figures.summaries()),
                    List.copyOf(figures.slopes()),
                    List.copyOf(warnings),
                    List.copyOf(notes));
        } catch (Failure e) {
            throw new RunFailedException(e);
        }
    }

    /**
     * Searches for a setting's value on every core, for each scheme at each point of the sweep, and writes no file.
     *
     * @param scenario the scenario, which need not have that setting
     * @param question what to search for
     * @return the answers
     * @throws BadInputException if the scenario or the question is at fault, before anything runs
     * @throws RunFailedException if a trial fails or the thread is interrupted
     */
    public static FindResults find(Scenario scenario, Question question) {
        return find(scenario, question, RunOptions.defaults());
    }

    /**
     * Searches for a setting's value, for each scheme at each point of the sweep.
     *
     * @param scenario the scenario, which need not have that setting
     * @param question what to search for
     * @param options how to run it, and where its answers go. A search can be neither resumed nor heard round by round
     * @return the answers
     * @throws BadInputException if the scenario, the question or the options are at fault, before anything is written
     * @throws RunFailedException if a trial fails or the thread is interrupted
     */
    public static FindResults find(Scenario scenario, Question question, RunOptions options) {
        List<String> warnings = Collections.synchronizedList(new ArrayList<>());
        options.requireFitForSearch();
        try (Study study = Study.searching(
                question.request().scenario(scenario.draft()),
                scenario.catalog(),
                DataFiles.onDisk(),
                options.app(),
                options.mode(),
                warnings::add)) {
            Finder finder = new Finder(study, question.request(), warnings::add);
            try (ClaimedFolder claimed = options.claim(study, finder.aim(), warnings::add)) {
                Watcher watcher = options.watcher(study.grid(), warnings::add);
                List<FoundRow> rows =
                        options.withWorkers(study, scenario, watcher, runner -> finder.run(claimed, runner, watcher));
                return new FindResults(
                        List.copyOf(rows), List.copyOf(warnings), study.plan().notes());
            }
        } catch (Failure e) {
            throw new RunFailedException(e);
        }
    }

    /** {@return Laggard's version} */
    public static String version() {
        return Platform.version();
    }
}
