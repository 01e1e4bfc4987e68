package dev.laggard.internal.table;

/** What marks the decimals in a file's numbers. */
public enum Decimal {
    AUTO,
    POINT,
    COMMA
}
