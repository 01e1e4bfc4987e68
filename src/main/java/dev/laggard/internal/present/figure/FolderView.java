package dev.laggard.internal.present.figure;

import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.folder.SearchFiles;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.results.statistics.FoundRow;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** One kind of folder, as figures and tables see it. A new kind implements this, and is listed in {@link #open}. */
interface FolderView {
    /**
     * One scheme's figure at one place.
     *
     * @param type the scheme's type, or nothing if the folder does not say
     */
    record Row(Map<String, Swept> at, String scheme, String type, Estimate estimate) {}

    /**
     * What a column measures.
     *
     * @param target the level that it was to reach, or NaN
     */
    record Quantity(String title, double target) {}

    static FolderView open(Path folder, Selection selection, Consumer<String> warnings) {
        Manifest manifest = new Folder(folder).manifest();
        Aim aim = manifest.aim();
        if (aim == null) {
            return new RunView(new Folder(folder), manifest, warnings).forSelection(selection);
        }
        if (!manifest.isComplete()) {
            warnings.accept(folder + " is not complete, so it has only what its search had reached.");
        }
        List<FoundRow> found = SearchFiles.read(new Folder(folder), manifest);
        return manifest.outline().axes().isEmpty()
                ? new SearchView(aim, found, warning -> warnings.accept(folder + ": " + warning))
                : new FoundView(aim, manifest.outline(), found);
    }

    /** What {@code --x} and {@code --where} may name. */
    List<String> axes();

    /** The axis that this kind is shown against, whatever is swept. */
    default Optional<String> ownAxis() {
        return Optional.empty();
    }

    /** What {@code --y} may name. */
    List<String> columns();

    String defaultColumn();

    Quantity quantity(String column);

    /** The rows of one of its columns, as they are shown against {@code x}. */
    List<Row> rows(String x, String column);
}
