package dev.laggard.internal.model.tasks;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a plug-in must return, with the words for saying how it did not.
 *
 * @param row what one row is
 * @param each what there must be a row for
 * @param like what a row must be as long as
 */
public record Shape(String plugin, String row, int count, String each, int width, String like) {
    public void requireAll(double[] @Nullable [] rows) {
        require(rows);
        for (int i = 0; i < count; i++) {
            if (rows[i] == null) {
                throw new Failure(
                        plugin + " gave null as " + row + " " + i + ". It must give one for each " + each + ".");
            }
        }
    }

    /** Lets a row be null. */
    public void require(double[] @Nullable [] rows) {
        if (rows.length != count) {
            throw new Failure(plugin + " gave " + Numbers.count(rows.length, row) + ". It must give "
                    + Numbers.grouped(count) + ": one for each " + each + ".");
        }
        for (int i = 0; i < count; i++) {
            double[] given = rows[i];
            if (given != null && given.length != width) {
                throw new Failure(plugin + " gave " + Numbers.count(given.length, "number") + " as " + row + " " + i
                        + ". It must give " + Numbers.grouped(width) + ", as in " + like + ".");
            }
        }
    }
}
