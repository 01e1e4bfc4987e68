package dev.laggard.internal.results.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Sha256;
import dev.laggard.internal.results.statistics.Grid;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A results folder. It touches only the files that are its own. */
public record Folder(Path path) {
    private static final String MANIFEST = "run.json";
    private static final String SCENARIO = "scenario.conf";
    private static final String REPORT = "report.html";
    private static final String KEPT = ".kept-";
    private static final Set<String> NAMES = Set.of(
            MANIFEST,
            SCENARIO,
            REPORT,
            PointsFile.NAME,
            LatencyFile.NAME,
            ResultFiles.SUMMARY,
            ResultFiles.RUN_LENGTHS,
            ResultFiles.RATES,
            ResultFiles.TRAINING,
            TallyFiles.FINISHED,
            TallyFiles.UNDER_WAY,
            SearchFiles.FOUND,
            SearchFiles.SEARCH,
            Journal.TRIALS.file(),
            Journal.ESTIMATES.file(),
            Journal.STRAGGLERS.file(),
            Journal.EXTRA_TRIALS.file(),
            Journal.METHODS.file());
    private static final Pattern OTHERS = Pattern.compile(
            "timeline-\\d+-\\d+\\.json|(trials|estimates|stragglers|extra-trials|methods)\\.csv\\.kept-\\d{1,9}");

    /** Writes a file's content. */
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    public Path scenario() {
        return path.resolve(SCENARIO);
    }

    public Path report() {
        return path.resolve(REPORT);
    }

    public Path timeline(int point, int trial) {
        return path.resolve("timeline-" + point + "-" + trial + ".json");
    }

    public boolean hasManifest() {
        return Files.exists(path.resolve(MANIFEST));
    }

    public Manifest manifest() {
        if (!hasManifest()) {
            throw Place.of(path).error("is not a results folder: it has no " + MANIFEST + ".");
        }
        // A copy takes the lowest free number, and spare ones are removed.
        boolean wasResumed = IntStream.rangeClosed(1, 3)
                .anyMatch(copy -> Files.exists(path.resolve(Journal.TRIALS.file() + KEPT + copy)));
        return Manifest.read(path.resolve(MANIFEST), wasResumed);
    }

    public Grid grid(Manifest manifest) {
        requireTrials(manifest);
        return PointsFile.read(path.resolve(PointsFile.NAME), manifest);
    }

    /** Refuses the folder of a search. */
    public void requireTrials(Manifest manifest) {
        if (manifest.aim() != null) {
            throw Place.of(path)
                    .error("holds the answers of find, which keeps no trials to replay or resume. Run its " + SCENARIO
                            + " into another folder, with --set "
                            + Causes.shorten(manifest.aim().setting()) + "=VALUE.");
        }
    }

    /** The files here that a run writes. */
    public List<Path> results() throws IOException {
        if (!Files.isDirectory(path)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file -> NAMES.contains(name(file))
                            || OTHERS.matcher(name(file)).matches())
                    .sorted()
                    .toList();
        }
    }

    /** Whether {@code trials.csv} is still what a complete run wrote. */
    public boolean isUntouched(Manifest manifest) throws IOException {
        Path trials = path.resolve(Journal.TRIALS.file());
        return Files.exists(trials)
                && Sha256.of(Files.newInputStream(trials))
                        .equals(manifest.outcome().fingerprint());
    }

    /** Whether a complete run's rows are all still here, and yet not as it wrote them. A cut file is only unfinished. */
    public boolean isEdited(Manifest manifest, StoredTrials stored) throws IOException {
        return manifest.isComplete()
                && manifest.outline().keptTrials() > 0
                && !isUntouched(manifest)
                && grid(manifest).points().stream()
                        .allMatch(point -> stored.trials(point)
                                >= Math.min(
                                        manifest.trials(), manifest.outline().keptTrials()));
    }

    /** Removes the results, the manifest first, so that a crash cannot leave it describing half of them. */
    public void clear() throws IOException {
        Files.deleteIfExists(path.resolve(MANIFEST));
        for (Path file : results()) {
            Files.delete(file);
        }
    }

    /** Writes what a run is, before any of its rows. */
    public void describe(Manifest manifest, Grid grid, String scenario) throws IOException {
        replace(scenario(), file -> Files.writeString(file, scenario));
        if (manifest.aim() == null) {
            replace(path.resolve(PointsFile.NAME), file -> PointsFile.write(file, grid));
        }
        write(manifest);
    }

    public void write(Manifest manifest) throws IOException {
        byte[] json = manifest.json().getBytes(UTF_8);
        try {
            replace(path.resolve(MANIFEST), file -> Files.write(file, json));
        } catch (IOException fullDisk) {
            // The blocks that the old manifest has are the only room that a full disk is sure to offer.
            try (FileChannel file = FileChannel.open(path.resolve(MANIFEST), StandardOpenOption.WRITE)) {
                file.truncate(file.write(ByteBuffer.wrap(json)));
            }
        }
    }

    /** Writes a file whole or not at all. */
    public void replace(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling("." + name(file) + ".new");
        try {
            content.writeTo(draft);
            Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Removes the copies of journals that a resumed run does not need. On a full disk, that is what makes room for it. */
    public void dropSpare(StoredTrials stored) throws IOException {
        for (Path spare : stored.spare()) {
            Files.delete(spare);
        }
    }

    /** Sets the journals aside for a resumed run to read, and removes what it will make again. */
    public StoredTrials setAside(Grid grid, boolean estimates) throws IOException {
        for (Journal journal : Journal.values()) {
            Path file = path.resolve(journal.file());
            for (int number = 1; Files.exists(file); number++) {
                Path kept = path.resolve(journal.file() + KEPT + number);
                if (!Files.exists(kept)) {
                    Files.move(file, kept);
                }
            }
        }
        Files.deleteIfExists(report());
        Files.deleteIfExists(path.resolve(LatencyFile.NAME));
        Files.deleteIfExists(path.resolve(ResultFiles.RATES));
        return new StoredTrials(this, grid, estimates);
    }

    /** Removes what was set aside, once the new journals hold all of it and are safely on the disk. */
    public void dropKept() throws IOException {
        for (Journal journal : Journal.values()) {
            List<Path> kept = copies(journal).stream()
                    .filter(file -> name(file).contains(KEPT))
                    .toList();
            if (!kept.isEmpty() && Files.exists(path.resolve(journal.file()))) {
                try (FileChannel file = FileChannel.open(path.resolve(journal.file()), StandardOpenOption.WRITE)) {
                    file.force(false);
                }
            }
            for (Path file : kept) {
                Files.delete(file);
            }
        }
    }

    List<Path> copies(Journal journal) throws IOException {
        return results().stream()
                .filter(file -> name(file).startsWith(journal.file()))
                .toList();
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
