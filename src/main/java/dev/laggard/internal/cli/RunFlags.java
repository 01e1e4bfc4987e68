package dev.laggard.internal.cli;

import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.stored.ClaimedFolder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code find} both take: a scenario, where to simulate it, and where the results go. */
final class RunFlags {
    @Mixin
    ScenarioFile scenario;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 1,
            description = "The results folder. Default: a new one under results/.")
    @Nullable
    Path out;

    @Option(names = "--overwrite", order = 2, description = "Replace the results in --out. Its other files stay.")
    boolean overwrite;

    @Option(
            names = "--estimates",
            order = 4,
            description = "Also write every estimate beside its truth, in estimates.csv.")
    boolean estimates;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 5,
            description = "Threads that simulate. Default: one for each core.")
    @Nullable
    Integer threads;

    @Option(names = "--quiet", order = 6, description = "Show no progress.")
    boolean quiet;

    @Mixin
    ClusterFlags cluster;

    @Mixin
    Installation installation;

    ClaimedFolder.Existing existing() {
        return overwrite ? ClaimedFolder.Existing.OVERWRITE : ClaimedFolder.Existing.REFUSE;
    }

    ClaimedFolder claim(ClaimedFolder.Existing existing, Study study, @Nullable Aim aim, Console console) {
        return ClaimedFolder.claim(
                out == null ? scenario.newFolder() : out, existing, out == null, study, aim, console::warn);
    }
}
