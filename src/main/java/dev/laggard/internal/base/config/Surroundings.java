package dev.laggard.internal.base.config;

import dev.laggard.settings.DataFile;
import dev.laggard.settings.Provider;
import java.util.List;
import java.util.Optional;

/** What a {@link Section} needs from whoever is reading the whole file. */
public interface Surroundings {
    /** For plain settings, which have no parts and name no data files. */
    Surroundings NONE = new Surroundings() {};

    /** Makes the part whose {@code type} the section gives. */
    default <T> T part(Section section, Class<? extends Provider<T>> kind) {
        throw section.invalid("cannot be a pluggable part.");
    }

    /** The point for each server that a setting gives. */
    default double[] points(Section section, String name) {
        throw section.invalid(name, "cannot be a set of points");
    }

    /** The file that a value names or, with candidates, the first of them that the folder it names holds. */
    default Optional<DataFile> file(Value.Scalar path, List<String> candidates) {
        return Optional.empty();
    }

    /** A file in Laggard's own jar. */
    default DataFile bundled(Class<?> beside, String name) {
        throw new IllegalStateException("plain settings use no " + name);
    }

    /** Notes that an absent setting took its default. */
    default void defaulted(List<String> path, String value) {}

    default void warn(String message) {}

    /** Says what was recognised in a data file. Every command that reads the scenario shows it once. */
    default void note(String message) {}

    /** Says how a setting was understood, which only {@code check} shows. */
    default void explain(String message) {}

    /** Says what a formula came to at this point, which only {@code check} shows. */
    default void cameTo(String setting, String value) {}

    /** Says that a setting, or an item of its list, has been read as a number or a duration. */
    default void readAs(List<String> path, Amount amount) {}
}
