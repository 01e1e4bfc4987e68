package dev.laggard.internal.scenario.plan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Paths that one data file gives for others in its folder. */
final class Neighbours {
    private Neighbours() {}

    /** The path in one spelling for every platform, or empty if it is absolute or climbs out of the folder. */
    static Optional<String> normalised(String path) {
        if (path.matches("(?s)([/\\\\]|[A-Za-z]:).*")) {
            return Optional.empty();
        }
        Deque<String> steps = new ArrayDeque<>();
        for (String step : path.split("[/\\\\]", -1)) {
            if (step.equals("..")) {
                if (steps.pollLast() == null) {
                    return Optional.empty();
                }
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return Optional.of(String.join("/", steps));
    }

    /** A neighbour's key among the data files. It is worked out on text alone, so that a node finds the same. */
    static String key(String ownerKey, String normalised) {
        return ownerKey.substring(0, Math.max(ownerKey.lastIndexOf('/'), ownerKey.lastIndexOf('\\')) + 1) + normalised;
    }

    /** The regular file at that path beside the owner or, if the owner is a link, beside its target. */
    static Optional<Path> find(Path owner, String normalised) throws IOException {
        return List.of(owner, owner.toRealPath()).stream()
                .map(each -> each.resolveSibling(normalised))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Whether a file, with all links followed, is in the owner's folder or in that of the owner's target. */
    static boolean isInside(Path owner, Path file) throws IOException {
        Path real = file.toRealPath();
        return real.startsWith(owner.resolveSibling(".").toRealPath())
                || real.startsWith(owner.toRealPath().resolveSibling(".").toRealPath());
    }
}
