package dev.laggard.internal.base.failure;

import static java.util.Objects.requireNonNull;

import dev.laggard.settings.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Exceptions in words for the user. */
public final class Causes {
    private Causes() {}

    public static String of(Throwable failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (failure instanceof FileAlreadyExistsException taken) {
            return taken.getFile() + " is a file";
        }
        if (failure instanceof EOFException) {
            return "it ends too early";
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory (" + failure.getMessage() + "). Raise the heap, for example with JAVA_OPTS=-Xmx8g";
        }
        if (failure instanceof UncheckedIOException unchecked) {
            return of(requireNonNull(unchecked.getCause()));
        }
        boolean worded =
                failure instanceof IOException || failure instanceof BadInputException || failure instanceof Failure;
        return worded && failure.getMessage() != null ? failure.getMessage() : failure.toString();
    }

    /** Passes each message on only the first time. */
    public static Consumer<String> once(Consumer<String> warnings) {
        Set<String> said = new HashSet<>();
        return message -> Optional.of(message).filter(said::add).ifPresent(warnings);
    }

    /** A user's text in quotes, cut short and free of control characters. */
    public static String quote(String text) {
        return "\"" + shorten(text) + "\"";
    }

    public static String shorten(String text) {
        return (text.length() > 120 ? text.substring(0, 117) + "..." : text)
                .replaceAll("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]", " ");
    }
}
