package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.failure.Spelling;
import dev.laggard.internal.results.folder.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The file that {@code --out} names. */
public final class Output {
    private Output() {}

    /** Its ending in small letters, which must be one of these. */
    public static String ending(Path file, List<String> endings) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return endings.stream()
                .filter(name::endsWith)
                .findFirst()
                .orElseThrow(() -> Place.of("--out")
                        .error("the ending of " + Causes.quote(file.toString()) + " names no format. "
                                + Spelling.choices(endings)));
    }

    /** Writes it whole or not at all, with any folder that it needs, and never over a folder's results. */
    public static void write(Path file, byte[] content) {
        Path whole = file.toAbsolutePath();
        Folder beside = new Folder(whole.resolveSibling(""));
        try {
            if (Files.isDirectory(file)) {
                throw Place.of(file).error("is a folder. Give --out the name of a file.");
            }
            if (Files.exists(file) && beside.hasManifest() && beside.results().contains(whole)) {
                throw Place.of(file).error("is one of that folder's results. Give --out another name.");
            }
            if (!Files.isDirectory(beside.path())) {
                Files.createDirectories(beside.path());
            }
            beside.replace(Files.exists(file) ? file.toRealPath() : whole, draft -> Files.write(draft, content));
        } catch (IOException e) {
            throw Place.of(file).error("cannot be written: " + Causes.of(e) + ". Give --out another place.");
        }
    }
}
