package dev.laggard.internal.base.config;

/**
 * What a numeric setting was read as.
 *
 * @param value in milliseconds, if it is a duration
 */
public record Amount(Form form, double value) {
    public enum Form {
        WHOLE,
        REAL,
        DURATION
    }
}
