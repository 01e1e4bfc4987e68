package dev.laggard.internal.engine.rows;

import java.util.Locale;

/** A column of figures. Its table is an enum, from which the file's writer, its reader and the API all follow. */
public interface Column {
    /** How a figure is written. In every type, NaN is an empty cell. */
    enum Type {
        WHOLE,
        REAL,
        /** 1 is {@code true} and 0 is {@code false}. */
        FLAG
    }

    String name();

    int ordinal();

    Type type();

    /** Its line in the manual. */
    String meaning();

    /** Its place in its table. */
    default int index() {
        return ordinal();
    }

    default String header() {
        return name().toLowerCase(Locale.ROOT);
    }

    static double flag(boolean value) {
        return value ? 1 : 0;
    }
}
