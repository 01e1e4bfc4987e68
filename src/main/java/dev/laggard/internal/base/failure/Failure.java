package dev.laggard.internal.base.failure;

import static java.util.Objects.requireNonNull;

import dev.laggard.settings.BadInputException;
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

    /** The same for code that checks settings, whose refusals pass as they are: it may throw either kind. */
    public static <T> T guardCheck(String part, Supplier<T> call) {
        try {
            return requireNonNull(call.get(), "it returned null");
        } catch (BadInputException | IllegalArgumentException refusal) {
            throw refusal;
        } catch (Throwable e) {
            throw of(part, e);
        }
    }

    public static void guardCheck(String part, Runnable call) {
        guardCheck(part, () -> {
            call.run();
            return true;
        });
    }

    /** The failure of a named part, unless a part inside it has been named already. */
    public static Failure of(String part, Throwable cause) {
        if ((cause instanceof CompletionException || cause instanceof ExecutionException) && cause.getCause() != null) {
            return of(part, cause.getCause());
        }
        return cause instanceof Failure named ? named : new Failure(part + " failed: " + Causes.of(cause), cause);
    }

    /** Whatever ended a run. */
    public static Failure ofRun(Throwable cause) {
        Throwable own = cause instanceof UncheckedIOException unchecked ? requireNonNull(unchecked.getCause()) : cause;
        return of(own instanceof IOException ? "Writing the results" : "The run", own);
    }
}
