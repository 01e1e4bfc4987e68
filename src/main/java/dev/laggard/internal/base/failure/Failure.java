package dev.laggard.internal.base.failure;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;

/** A run that could not finish, with a message fit for the user. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Failure(String message) {
        super(message);
    }

    public Failure(String message, Throwable cause) {
        super(message, cause);
    }

    /** Calls a user's code, and names the part if it throws or gives null. */
    public static <T> T guard(String part, Supplier<T> call) {
        try {
            return requireNonNull(call.get(), "it returned null");
        } catch (Throwable e) {
            throw of(part, e);
        }
    }

    /** The failure of a named part, unless a part inside it has been named already. */
    public static Failure of(String part, Throwable cause) {
        if ((cause instanceof CompletionException || cause instanceof ExecutionException) && cause.getCause() != null) {
            return of(part, cause.getCause());
        }
        return cause instanceof Failure named ? named : new Failure(part + " failed: " + Causes.of(cause), cause);
    }

    /** Whatever ended a run. If its thread was interrupted, it stays so. */
    public static Failure ofRun(Throwable cause) {
        if (cause instanceof InterruptedException) {
            Thread.currentThread().interrupt();
            return new Failure("The run was interrupted.", cause);
        }
        Throwable own = cause instanceof UncheckedIOException unchecked ? requireNonNull(unchecked.getCause()) : cause;
        return of(own instanceof IOException ? "Writing the results" : "The run", own);
    }
}
