package dev.laggard.internal.cli;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.run.prepare.Mode;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.stored.ClaimedFolder;
import dev.laggard.internal.run.trials.StudyRunner;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Run a scenario, and write its results and report.")
final class RunCommand extends Subcommand implements Callable<Integer> {
    @Mixin
    RunFlags flags;

    @Option(names = "--resume", order = 3, description = "Carry on the run in --out, to the same or more trials.")
    boolean resume;

    @Option(names = "--live", order = 7, description = "Use the wall clock. Cannot be resumed or replayed.")
    boolean live;

    @Override
    public Integer call() {
        ClaimedFolder.Existing existing = existing();
        try (Workers workers = new Workers(flags, live, console);
                Study study = prepare(workers, existing);
                Interruption interruption = new Interruption()) {
            study.grid().tooFewTrials().ifPresent(console::warn);
            ProgressMeter meter = new ProgressMeter(console, study.grid(), flags.quiet, interruption::isAsked);
            try (ClaimedFolder claimed = flags.claim(existing, study, null, console);
                    SpanRunner runner = workers.hire(study, meter)) {
                meter.start(runner.lanes());
                return run(claimed, study, runner, meter);
            }
        }
    }

    private Study prepare(Workers workers, ClaimedFolder.Existing existing) {
        Path out = flags.out;
        Mode mode = workers.mode(
                out == null ? flags.estimates : ClaimedFolder.needsEstimates(out, existing, flags.estimates));
        return flags.scenario.prepare(
                flags.installation,
                workers.app(),
                mode,
                draft -> out == null ? draft : ClaimedFolder.scenario(out, existing, draft, console::note),
                console);
    }

    private int run(ClaimedFolder claimed, Study study, SpanRunner runner, ProgressMeter meter) {
        try {
            console.show(StudyRunner.run(claimed, study, runner, meter), claimed.folder(), flags.installation);
            return 0;
        } catch (Failure e) {
            int code = Main.failed(console, e);
            if (!live) {
                console.error("The trials so far are in " + claimed.folder().path()
                        + ". To carry on, run again with that as --out, and --resume.");
            }
            return code;
        }
    }

    private ClaimedFolder.Existing existing() {
        if (!resume) {
            return flags.existing();
        }
        if (flags.overwrite) {
            throw Place.of("--resume").error("cannot go with --overwrite. Choose one.");
        }
        if (live) {
            throw Place.of("--resume").error("cannot go with --live, whose rounds do not repeat.");
        }
        if (flags.out == null) {
            throw Place.of("--resume").error("needs --out, to name the folder to carry on.");
        }
        return ClaimedFolder.Existing.RESUME;
    }
}
