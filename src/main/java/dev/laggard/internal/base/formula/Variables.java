package dev.laggard.internal.base.formula;

import java.util.List;

/**
 * The variables that a formula may use.
 *
 * @param components whether x1, x2 and so on are variables too: the components of {@link #INPUT}'s x
 */
record Variables(List<String> names, boolean components) {
    /** An input's x, which is either each of its components in turn, or the vector of x1, x2 and so on. */
    static final Variables INPUT = new Variables(List.of("x"), true);

    /** In words: "N, K and i". */
    String listed() {
        if (components) {
            return "x, or in x1, x2 and so on";
        }
        int last = names.size() - 1;
        return last < 0
                ? "numbers alone"
                : last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
