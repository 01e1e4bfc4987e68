package dev.laggard.internal.cli;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.present.figure.Selection;
import dev.laggard.internal.present.figure.Selection.Pair;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that {@code plot} and {@code table} share. */
final class SelectionFlags {
    @Parameters(
            paramLabel = "DIR",
            arity = "1..*",
            description = "Folders that run or find wrote. Their data files and plug-ins are not needed.")
    List<Path> folders = new ArrayList<>();

    @Option(names = "--x", paramLabel = "PATH", order = 10, description = "A swept path: servers, or the only one.")
    @Nullable
    String x;

    @Option(
            names = {"--y", "--of"},
            paramLabel = "COLUMN",
            order = 11,
            description = "A column of summary.csv (mse_mean), or of a search's file.")
    @Nullable
    String column;

    @Option(
            names = "--where",
            paramLabel = "PATH=VALUE",
            order = 12,
            description = "Keep only this value of a swept path, such as deadline=10ms. Repeats.")
    List<String> where = new ArrayList<>();

    @Option(names = "--scheme", paramLabel = "LABEL", order = 13, description = "Keep only this scheme. Repeats.")
    List<String> schemes = new ArrayList<>();

    @Option(
            names = "--label",
            paramLabel = "OLD=NEW",
            order = 14,
            description = "Rename a series, or a scheme, folder, path or value in its name. Repeats.")
    List<String> labels = new ArrayList<>();

    @Option(names = "--title", paramLabel = "TEXT", order = 15, description = "A title above it.")
    @Nullable
    String title;

    @Option(names = "--x-label", paramLabel = "TEXT", order = 16, description = "What to call the swept path.")
    @Nullable
    String xLabel;

    Selection selection() {
        Selection selection = new Selection();
        selection.folders.addAll(folders);
        selection.x = x;
        selection.column = column;
        selection.title = title;
        selection.xLabel = xLabel;
        selection.schemes.addAll(schemes);
        for (String condition : where) {
            Pair first = cuts("--where", condition, "PATH=VALUE, as in latency.p=0.1")
                    .get(0);
            selection.where.add(new Pair(first.name().strip(), first.value().strip()));
        }
        labels.forEach(label -> selection.labels.add(cuts("--label", label, "OLD=NEW, as in bacc=BACC")));
        return selection;
    }

    private static List<Pair> cuts(String flag, String text, String form) {
        List<Pair> cuts = Pair.cuts(text);
        if (cuts.isEmpty()) {
            throw Place.of(flag).error(Causes.quote(text) + " has no equals sign. Write " + form + ".");
        }
        return cuts;
    }
}
