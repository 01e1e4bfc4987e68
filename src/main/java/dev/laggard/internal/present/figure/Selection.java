package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.text.Durations;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a user asks a figure or a table to show, and in which words. A null leaves the choice to Laggard. */
public final class Selection {
    public final List<Path> folders = new ArrayList<>();
    public final List<Pair> where = new ArrayList<>();
    public final List<String> schemes = new ArrayList<>();

    /** For each {@code --label}, the ways to read it, of which the last that names something counts. */
    public final List<List<Pair>> labels = new ArrayList<>();

    public @Nullable String x;
    public @Nullable String column;
    public @Nullable String title;
    public @Nullable String xLabel;

    /** The selection that these changes make, in turn. */
    public static Selection after(List<Consumer<Selection>> changes) {
        Selection selection = new Selection();
        changes.forEach(change -> change.accept(selection));
        return selection;
    }

    /** The two sides of an equals sign. */
    public record Pair(String name, String value) {
        /** A path, and a program's value for it. */
        public static Pair of(String path, Object value) {
            return new Pair(path, value instanceof Duration time ? Durations.text(time) : value.toString());
        }

        /** The text cut at each of its equals signs in turn, since either side may have some of its own. */
        public static List<Pair> cuts(String text) {
            List<Pair> cuts = new ArrayList<>();
            for (int at = text.indexOf('='); at >= 0; at = text.indexOf('=', at + 1)) {
                cuts.add(new Pair(text.substring(0, at), text.substring(at + 1)));
            }
            return cuts;
        }
    }
}
