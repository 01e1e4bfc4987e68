package dev.laggard;

import dev.laggard.internal.base.failure.Failure;

/** A run that could not finish. The message names what failed, and the cause is what it threw. */
public final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RunFailedException(Failure failure) {
        super(failure.getMessage(), failure.getCause());
    }
}
