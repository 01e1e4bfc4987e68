package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.failure.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a table is written. */
public enum TableFormat {
    MARKDOWN(".md"),
    LATEX(".tex"),
    CSV(".csv");

    /** The ending that suits every format. */
    private static final String ANY = ".txt";

    private final String ending;

    TableFormat(String ending) {
        this.ending = ending;
    }

    public static TableFormat named(String name) {
        List<String> names = Arrays.stream(values()).map(TableFormat::word).toList();
        int index = names.indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw Place.of("--format")
                    .error("there is no format " + Causes.quote(name) + ". " + Spelling.choices(names));
        }
        return List.of(values()).get(index);
    }

    /** The one that was asked for, or else that of the file's ending. The two must agree. */
    public static TableFormat of(@Nullable TableFormat asked, @Nullable Path file) {
        List<String> endings = new ArrayList<>();
        Arrays.stream(values()).forEach(format -> endings.add(format.ending));
        endings.add(ANY);
        String ending = file == null ? ANY : Output.ending(file, endings);
        if (ending.equals(ANY)) {
            return asked == null ? MARKDOWN : asked;
        }
        TableFormat implied = List.of(values()).get(endings.indexOf(ending));
        if (asked != null && asked != implied) {
            throw Place.of("--out")
                    .error("a " + ending + " file is " + implied.word() + ", and --format says " + asked.word() + ". "
                            + Spelling.choices(List.of(asked.ending, ANY)));
        }
        return implied;
    }

    private String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
