package dev.laggard.internal.cli;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.Mode;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A scenario file, and the changes made to it on the command line. */
final class ScenarioFile {
    @Parameters(paramLabel = "FILE", description = "The scenario, in HOCON or JSON.")
    Path file;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            order = 0,
            description = "Change a setting, as in --set latency.mean=5ms. Repeats.")
    List<String> assignments = new ArrayList<>();

    Study prepare(
            Installation installation, AppConfig app, Mode mode, UnaryOperator<Draft> migration, Console console) {
        Study study = Study.prepare(
                migration.apply(draft()), installation.catalog(), DataFiles.onDisk(), app, mode, console::warn);
        study.plan().notes().forEach(console::note);
        return study;
    }

    Draft draft() {
        Draft draft = Draft.of(Hocon.file(file));
        for (String assignment : assignments) {
            draft = draft.set(assignment);
        }
        return draft;
    }

    /** A folder under {@code results/} that does not exist yet. */
    Path newFolder() {
        String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + "-"
                + LocalDateTime.now(ZoneId.systemDefault()).format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss"));
        try {
            Files.createDirectories(Path.of("results"));
            for (int number = 1; ; number++) {
                try {
                    return Files.createDirectory(Path.of("results", number == 1 ? name : name + "-" + number));
                } catch (FileAlreadyExistsException takenByAnotherRun) {
                    // The next number may be free.
                }
            }
        } catch (IOException e) {
            throw Place.of("results")
                    .error("cannot be used for the results: " + Causes.of(e) + ". Choose another folder with --out.");
        }
    }
}
