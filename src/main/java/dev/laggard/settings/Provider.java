package dev.laggard.settings;

/**
 * Makes one type of pluggable part. Providers are found by {@link java.util.ServiceLoader}, so each is a public class
 * with a public constructor that takes no arguments.
 *
 * @param <T> the part that it makes
 */
public interface Provider<T> {
    /** {@return the name that scenarios give as the part's {@code type}} */
    String name();

    /**
     * Makes the part. This is called for every sweep point, so slow work belongs in {@link DataFile#parse}. Read every
     * setting here: one that was not read is reported to the user as unknown.
     *
     * @param settings the part's settings
     * @return the part
     */
    T create(Settings settings);

    /**
     * {@return the settings as {@code laggard list} shows them, such as {@code "mean, shift = 0ms"}} When this is
     * empty, the list shows what {@link #create} asks for.
     */
    default String usage() {
        return "";
    }

    /** {@return one line for {@code laggard list}} */
    default String description() {
        return "";
    }
}
