package dev.laggard.internal.cli;

import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.present.report.SearchReport;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.results.statistics.FoundRow;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.search.Finder;
import dev.laggard.internal.run.search.Request;
import dev.laggard.internal.run.stored.ClaimedFolder;
import dev.laggard.internal.scenario.plan.DataFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Search for the fewest servers, the shortest deadline or the best value of any setting.",
        footer = {"", "Try: laggard find simulations/how-many-servers.conf --least servers"})
final class FindCommand extends Subcommand implements Runnable {
    @Option(
            names = "--least",
            paramLabel = "PATH",
            order = -9,
            description = "Find the least value of a setting that meets target-mse with target-probability.")
    List<String> least = new ArrayList<>();

    @Option(names = "--most", paramLabel = "PATH", order = -8, description = "Find the greatest value that does.")
    List<String> most = new ArrayList<>();

    @Option(names = "--best", paramLabel = "PATH", order = -7, description = "Find the value with the lowest --of.")
    List<String> best = new ArrayList<>();

    @Option(
            names = "--of",
            paramLabel = "COLUMN",
            order = -6,
            description = "The column of summary.csv that --best judges by. Default: mse_mean.")
    @Nullable
    String of;

    @Option(names = "--highest", order = -5, description = "The best --of is the highest.")
    boolean highest;

    @Option(
            names = "--from",
            paramLabel = "VALUE",
            order = -4,
            description = "Where the range begins. Default: K for servers, and 1 for wait-for.")
    @Nullable
    String from;

    @Option(
            names = "--to",
            paramLabel = "VALUE",
            order = -3,
            description = "Where it ends. Default: 100000 for servers, and all the tasks for wait-for.")
    @Nullable
    String to;

    @Option(
            names = "--within",
            paramLabel = "SHARE",
            order = -2,
            description = "How closely a value that need not be whole is found. Default: 1%%, and 20%% for --best.")
    @Nullable
    String within;

    @Mixin
    RunFlags flags;

    @Override
    public void run() {
        Request request = request();
        try (Workers workers = new Workers(flags, false, console);
                Study study = Study.searching(
                        request.scenario(flags.scenario.draft()),
                        flags.installation.catalog(),
                        DataFiles.onDisk(),
                        workers.app(),
                        workers.mode(flags.estimates),
                        console::warn);
                Interruption interruption = new Interruption()) {
            Finder finder = new Finder(study, request, console::warn);
            study.plan().notes().forEach(console::note);
            ProgressMeter meter = new ProgressMeter(console, study.grid(), flags.quiet, interruption::isAsked);
            try (ClaimedFolder claimed = flags.claim(flags.existing(), study, finder.aim(), console);
                    SpanRunner runner = workers.hire(study, meter)) {
                meter.start(runner.lanes());
                List<FoundRow> rows = finder.run(claimed, runner, meter);
                console.status("");
                SearchReport.lines(claimed.folder().manifest(), rows).forEach(console.out()::println);
                console.out().println();
                console.out().println("Report: " + claimed.folder().report());
            }
        }
    }

    private Request request() {
        List<String> paths = Stream.of(least, most, best).flatMap(List::stream).toList();
        if (paths.size() != 1) {
            throw Place.of("find")
                    .error("needs exactly one of --least, --most and --best, as in --least servers."
                            + (paths.isEmpty()
                                    ? ""
                                    : " For a second setting, sweep it: there is a search at each point."));
        }
        Aim.Goal goal = !least.isEmpty() ? Aim.Goal.LEAST : !most.isEmpty() ? Aim.Goal.MOST : Aim.Goal.BEST;
        return new Request(goal, paths.get(0), from, to, within, of, highest);
    }
}
