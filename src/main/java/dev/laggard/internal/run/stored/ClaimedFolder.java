package dev.laggard.internal.run.stored;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.FolderLock;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.folder.Migration;
import dev.laggard.internal.results.folder.Platform;
import dev.laggard.internal.results.folder.StoredTrials;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.run.prepare.PendingSpans;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import dev.laggard.internal.scenario.plan.Draft;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A results folder that a run has claimed: checked and locked, with nothing in it changed yet. */
public final class ClaimedFolder implements AutoCloseable {
    /** What to do about results that are there already. */
    public enum Existing {
        REFUSE,
        OVERWRITE,
        RESUME
    }

    /** What fills a folder. */
    public interface Work<T> {
        T run() throws IOException;
    }

    private final Folder folder;
    private final FolderLock lock;
    private final Manifest manifest;
    private final Existing existing;
    private final @Nullable Resumption resumed;
    private final boolean made;
    private boolean begun;
    private long startedAt;

    private ClaimedFolder(
            Folder folder,
            FolderLock lock,
            Manifest manifest,
            Existing existing,
            @Nullable Resumption resumed,
            boolean made) {
        this.resumed = resumed;
        this.folder = folder;
        this.lock = lock;
        this.manifest = manifest;
        this.existing = existing;
        this.made = made;
    }

    /**
     * Claims a folder. One that was made for this run, here or already, is removed again if the run never begins.
     *
     * @param aim what a search looks for, or null for a run
     */
    public static ClaimedFolder claim(
            Path path,
            Existing existing,
            boolean alreadyMade,
            Study study,
            @Nullable Aim aim,
            Consumer<String> warnings) {
        Folder folder = new Folder(path);
        Manifest manifest = new Manifest(
                Platform.current(),
                study.mode().live(),
                study.mode().estimates(),
                study.grid().with(List.of()),
                new Manifest.Sources(
                        study.plan().files().digests(), study.plan().catalog().fingerprints()),
                aim,
                new Manifest.Past(Manifest.FORMAT, study.grid().trials(), 0),
                Manifest.RunState.RUNNING);
        try {
            check(folder, existing, study, aim == null);
            boolean made = alreadyMade || !Files.exists(path);
            FolderLock lock = FolderLock.take(path);
            try {
                // The first look spared a refusal any writing. Another run may have come and gone since.
                check(folder, existing, study, aim == null);
                Resumption resumed =
                        existing == Existing.RESUME ? new Resumption(folder, study, manifest, warnings) : null;
                Manifest.Past past = (resumed == null ? manifest : folder.manifest()).past();
                return new ClaimedFolder(
                        folder, lock, manifest.with(past, manifest.outcome()), existing, resumed, made);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw Place.of(path).error("cannot be used for the results: " + Causes.of(e) + ". Choose another --out.");
        }
    }

    /** A resumed run goes on writing estimates if it began with them. */
    public static boolean needsEstimates(Path path, Existing existing, boolean asked) {
        Folder folder = new Folder(path);
        return asked
                || (existing == Existing.RESUME
                        && folder.hasManifest()
                        && folder.manifest().estimates());
    }

    /** A resumed run reads its scenario as its folder's format did. */
    public static Draft scenario(Path path, Existing existing, Draft draft, Consumer<String> notes) {
        Folder folder = new Folder(path);
        return existing == Existing.RESUME && folder.hasManifest() ? Migration.scenario(draft, folder, notes) : draft;
    }

    private static void check(Folder folder, Existing existing, Study study, boolean resumable) throws IOException {
        Place place = Place.of(folder.path());
        List<Path> results = folder.results();
        if (existing == Existing.REFUSE && !results.isEmpty()) {
            throw place.error("already holds results. Add --overwrite to replace them"
                    + (resumable ? " or --resume to carry on" : "") + ", or choose another --out.");
        }
        if (existing == Existing.RESUME && results.isEmpty()) {
            throw place.error("holds no results to resume. Check --out, or leave out --resume.");
        }
        for (Path data : study.plan().files().paths()) {
            for (Path result : results) {
                if (Files.exists(result) && Files.isSameFile(data, result)) {
                    throw place.error("holds " + data
                            + ", which the scenario reads and the run would replace. Choose another --out.");
                }
            }
        }
    }

    public Folder folder() {
        return folder;
    }

    public Manifest manifest() {
        return manifest;
    }

    /** Refuses to carry on trials that the workers would not repeat. */
    public void confirm(Study study, SpanRunner runner, Watcher watcher) throws IOException {
        if (resumed != null) {
            resumed.runSomeAgain(new PendingSpans(study, runner), watcher);
        }
    }

    /** Does the work. Whatever goes wrong, {@code run.json} says so. */
    public <T> T recording(SpanRunner runner, Work<T> work) {
        startedAt = System.nanoTime();
        try {
            return work.run();
        } catch (IOException | RuntimeException | Error e) {
            Failure failure = Failure.ofRun(e);
            try {
                folder.write(ended(Manifest.Status.FAILED, "", Causes.shorten(Causes.of(failure)), runner));
            } catch (IOException second) {
                failure.addSuppressed(second);
            }
            throw failure;
        }
    }

    /** The manifest of work that is done, which is written last. */
    public Manifest completed(String fingerprint, SpanRunner runner) {
        return ended(Manifest.Status.COMPLETE, fingerprint, "", runner);
    }

    private Manifest ended(Manifest.Status status, String fingerprint, String error, SpanRunner runner) {
        Manifest.Past past = manifest.past();
        int leastTrials = status == Manifest.Status.COMPLETE ? manifest.trials() : past.leastTrials();
        return manifest.with(
                new Manifest.Past(
                        past.firstFormat(), leastTrials, past.seconds() + (System.nanoTime() - startedAt) / 1e9),
                new Manifest.RunState(status, fingerprint, error, runner.nodes()));
    }

    /** Makes way for the run, and gives the trials that it need not simulate again. */
    public StoredTrials begin(Study study) throws IOException {
        begun = true;
        if (existing == Existing.OVERWRITE) {
            folder.clear();
        }
        if (resumed != null) {
            folder.dropSpare(resumed.trials());
        }
        folder.describe(manifest, study.grid(), study.scenario());
        return existing == Existing.RESUME
                ? folder.setAside(study.grid(), manifest.estimates())
                : new StoredTrials(study.grid());
    }

    @Override
    public void close() {
        try {
            if (made && !begun) {
                lock.withdraw();
                Files.deleteIfExists(folder.path());
            }
            lock.close();
        } catch (IOException e) {
            throw Failure.of("Releasing " + folder.path(), e);
        }
    }
}
