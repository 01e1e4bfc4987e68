package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.failure.Place;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A folder that the user gave.
 *
 * @param name as much of the end of its path as tells it from the others, or nothing if it is alone
 */
record Input(Path path, String name, FolderView view, StoredScenario scenario) {
    static List<Input> open(Selection selection, Consumer<String> warnings) {
        List<Path> folders = selection.folders;
        if (folders.isEmpty()) {
            throw Place.of("folders").error("there is none. Give at least one results folder.");
        }
        List<Path> whole = folders.stream()
                .map(folder -> folder.toAbsolutePath().normalize())
                .toList();
        List<Input> inputs = new ArrayList<>();
        for (int i = 0; i < folders.size(); i++) {
            Path folder = folders.get(i);
            if (!Files.isDirectory(folder)) {
                throw Place.of(folder)
                        .error((Files.exists(folder) ? "is a file." : "there is no such folder.")
                                + " Give a folder that `laggard run` or `laggard find` wrote.");
            }
            if (whole.indexOf(whole.get(i)) < i) {
                throw Place.of(folder).error("is given twice. Give each folder once.");
            }
            String name = folders.size() == 1 ? "" : name(whole.get(i), whole);
            inputs.add(
                    new Input(folder, name, FolderView.open(folder, selection, warnings), StoredScenario.of(folder)));
        }
        return inputs;
    }

    private static String name(Path folder, List<Path> all) {
        for (int from = folder.getNameCount() - 1; from >= 0; from--) {
            Path end = folder.subpath(from, folder.getNameCount());
            if (all.stream().filter(other -> other.endsWith(end)).count() == 1) {
                return IntStream.range(0, end.getNameCount())
                        .mapToObj(i -> end.getName(i).toString())
                        .collect(Collectors.joining("/"));
            }
        }
        return folder.toString();
    }

    /** Whether this path, or a part that it lies in, is swept. */
    boolean varies(String path) {
        return view.axes().stream().anyMatch(axis -> path.equals(axis) || path.startsWith(axis + "."));
    }

    /** The one value that all the folder's points have at this path. */
    Optional<Swept> fixed(String path) {
        return varies(path) ? Optional.empty() : scenario.setting(path);
    }
}
