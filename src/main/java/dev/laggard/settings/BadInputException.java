package dev.laggard.settings;

/** A fault in a scenario, a data file or an option. The message names the place, the cause and the way out. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * Makes the exception.
     *
     * @param message the place, the cause and the way out, for the user to read
     */
    public BadInputException(String message) {
        super(message);
    }
}
