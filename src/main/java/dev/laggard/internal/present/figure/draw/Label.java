package dev.laggard.internal.present.figure.draw;

/** One line of text, and an exponent after it, which may be empty. */
record Label(String text, String exponent) {
    static Label of(String text) {
        return new Label(text, "");
    }
}
