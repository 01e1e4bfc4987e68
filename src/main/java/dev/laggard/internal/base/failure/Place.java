package dev.laggard.internal.base.failure;

import dev.laggard.settings.BadInputException;
import java.nio.file.Path;

/**
 * Where a value was written.
 *
 * @param label what an error message starts with, such as {@code mine.conf:7}
 * @param folder what a file path written there is relative to
 */
public record Place(String label, Path folder) {
    /** A place outside any file, where paths are relative to the working directory. */
    public static Place of(String label) {
        return new Place(label, Path.of(""));
    }

    /** A file or a folder as a whole. */
    public static Place of(Path file) {
        return of(file.toString());
    }

    public BadInputException error(String message) {
        return new BadInputException(label + ": " + message);
    }
}
