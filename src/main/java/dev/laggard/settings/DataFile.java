package dev.laggard.settings;

import java.io.IOException;
import java.io.InputStream;

/** A file that a scenario names. On a cluster node it is the copy that came with the job, so it has no path. */
public interface DataFile {
    /** {@return the file's name, for messages} */
    String name();

    /**
     * Opens the file.
     *
     * @return its bytes, which the caller closes
     * @throws IOException if it cannot be read
     */
    InputStream open() throws IOException;

    /**
     * Parses the file once for a whole run, however many sweep points ask. A result that is {@link AutoCloseable} is
     * closed when the run ends.
     *
     * @param <T> what the parser makes
     * @param type the class of what the parser makes
     * @param options whatever else the result depends on, compared with {@code equals}
     * @param parser called at most once for each type and options
     * @return what the parser made
     * @throws BadInputException if the parser throws an {@link IOException}
     */
    <T> T parse(Class<T> type, Object options, Parser<T> parser);

    /**
     * Turns a file into something that sweep points can share.
     *
     * @param <T> what it makes
     */
    @FunctionalInterface
    interface Parser<T> {
        /**
         * Reads the file.
         *
         * @param file the file
         * @return a result that is safe to use from several threads
         * @throws IOException if the file cannot be read
         */
        T parse(DataFile file) throws IOException;
    }
}
