package dev.laggard.internal.cli;

import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.run.stored.Replay;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Run one trial again, and write its timeline for Perfetto.")
final class ReplayCommand extends Subcommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "A results folder.")
    Path folder;

    @Option(names = "--point", paramLabel = "P", description = "The sweep point, as in trials.csv. Default: 0.")
    int point;

    @Option(names = "--trial", paramLabel = "T", description = "The trial, as in trials.csv. Default: 0.")
    int trial;

    @Mixin
    Installation installation;

    @Override
    public void run() {
        Path timeline = Replay.run(
                new Folder(folder),
                point,
                trial,
                installation.catalog(),
                installation.app(null),
                console::warn,
                console::note);
        console.out()
                .println("Trial " + trial + " of point " + point + " matches its stored rows. Open this in Perfetto: "
                        + timeline);
    }
}
