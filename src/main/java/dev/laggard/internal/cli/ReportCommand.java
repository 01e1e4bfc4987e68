package dev.laggard.internal.cli;

import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.run.trials.StudyRunner;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Write a results folder's report.html again.")
final class ReportCommand extends Subcommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "A results folder. Its data files and plug-ins are not needed.")
    Path folder;

    /** Taken so that one set of flags serves every command on a folder. */
    @Mixin
    Installation installation;

    @Override
    public void run() {
        Folder results = new Folder(folder);
        StudyRunner.report(results, console::warn);
        console.out().println("Report: " + results.report());
    }
}
