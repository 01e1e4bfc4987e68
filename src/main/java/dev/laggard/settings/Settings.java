package dev.laggard.settings;

import java.time.Duration;
import java.util.List;

/**
 * The settings of one part of a scenario. Every reader throws a {@link BadInputException} that names the file, line
 * and setting when the value is missing or of the wrong kind. Laggard implements this interface, and may add to it.
 */
public interface Settings {
    /**
     * Tells whether a setting is given.
     *
     * @param name the setting
     * @return whether the scenario gives it
     */
    boolean has(String name);

    /**
     * Reads a time with a unit, such as {@code 10ms}.
     *
     * @param name the setting
     * @return its value, which is never negative
     */
    Duration duration(String name);

    /**
     * Reads an optional time.
     *
     * @param name the setting
     * @param otherwise the default
     * @return its value, which is never negative
     */
    Duration duration(String name, Duration otherwise);

    /**
     * Reads a number. It may be written as a percentage, as a probability often is: {@code 99%} is 0.99.
     *
     * @param name the setting
     * @return its value, which is always finite
     */
    double number(String name);

    /**
     * Reads an optional number, which may be written as a percentage.
     *
     * @param name the setting
     * @param otherwise the default
     * @return its value, which is always finite
     */
    double number(String name, double otherwise);

    /**
     * Reads a whole number.
     *
     * @param name the setting
     * @return its value
     */
    int integer(String name);

    /**
     * Reads an optional whole number.
     *
     * @param name the setting
     * @param otherwise the default
     * @return its value
     */
    int integer(String name, int otherwise);

    /**
     * Reads a word or a string.
     *
     * @param name the setting
     * @return its value
     */
    String text(String name);

    /**
     * Reads an optional word or string.
     *
     * @param name the setting
     * @param otherwise the default
     * @return its value
     */
    String text(String name, String otherwise);

    /**
     * Reads one of an enum's constants, written in any case.
     *
     * @param <E> the enum
     * @param name the setting
     * @param type the enum's class
     * @return its value
     */
    <E extends Enum<E>> E choice(String name, Class<E> type);

    /**
     * Reads an optional one of an enum's constants.
     *
     * @param <E> the enum
     * @param name the setting
     * @param otherwise the default
     * @return its value
     */
    <E extends Enum<E>> E choice(String name, E otherwise);

    /**
     * Reads a point for each server, as a coded scheme reads its {@code beta}: a family, a list, or a formula in i, N and K.
     *
     * @param name the setting
     * @param otherwise the default, such as {@code "chebyshev2"}
     * @return N distinct points, in ascending order
     */
    double[] points(String name, String otherwise);

    /**
     * Reads an optional {@code true} or {@code false}.
     *
     * @param name the setting
     * @param otherwise the default
     * @return its value
     */
    boolean flag(String name, boolean otherwise);

    /**
     * Reads a list of numbers, each of which may be written as a percentage.
     *
     * @param name the setting
     * @return its values, which are all finite
     */
    double[] numbers(String name);

    /**
     * Reads a list of words or strings.
     *
     * @param name the setting
     * @return its values
     */
    List<String> texts(String name);

    /**
     * Reads a list of objects.
     *
     * @param name the setting
     * @return the settings of each
     */
    List<Settings> objects(String name);

    /**
     * Reads a file's path, which is relative to the scenario. The file travels with the job to cluster nodes.
     *
     * @param name the setting
     * @return the file
     */
    DataFile file(String name);

    /**
     * Makes a nested part, such as a latency model inside another.
     *
     * @param <T> the part
     * @param name the setting
     * @param kind the kind of provider, such as {@code LatencyProvider.class}
     * @return the part
     */
    <T> T part(String name, Class<? extends Provider<T>> kind);

    /**
     * Makes an optional nested part.
     *
     * @param <T> the part
     * @param name the setting
     * @param kind the kind of provider
     * @param otherwise the default's type
     * @return the part
     */
    <T> T part(String name, Class<? extends Provider<T>> kind, String otherwise);

    /**
     * Finds a percentile of the scenario's latency model, over all its servers, for a policy's setting that names one.
     * {@code laggard check} prints it.
     *
     * @param name the setting
     * @param share above 0 and below 1
     * @return the least time that this share of the draws are within
     */
    Duration latencyPercentile(String name, double share);

    /**
     * Makes a list of nested parts.
     *
     * @param <T> the parts
     * @param name the setting
     * @param kind the kind of provider
     * @return the parts, in order
     */
    <T> List<T> parts(String name, Class<? extends Provider<T>> kind);

    /**
     * Makes the error for a value that the part cannot take.
     *
     * @param name the setting
     * @param problem the rest of a sentence that begins with the setting, such as {@code "must be below 1"}
     * @return the exception, for the caller to throw
     */
    BadInputException invalid(String name, String problem);

    /**
     * Warns of a value that the part takes, but that is unlikely to be what was meant. Call it while the scenario is being
     * checked: as the part is made, or in a code's {@code check}. The same words are shown once.
     *
     * @param name the setting
     * @param problem the rest of a sentence that begins with the setting
     */
    void warn(String name, String problem);
}
