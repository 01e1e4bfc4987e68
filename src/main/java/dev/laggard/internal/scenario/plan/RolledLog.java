package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder in which Spark rolled its event log over {@code events_1_APP}, {@code events_2_APP} and so on. Joined end to
 * end, packed or not, they are one file.
 */
record RolledLog(List<Path> parts) {
    private static final Pattern PART = Pattern.compile("events_(\\d{1,9})_.*(?<!\\.crc)");

    /** The log in a folder, or null if this is no such folder. A compacted part stands for all those up to it. */
    static @Nullable RolledLog in(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return null;
        }
        List<Path> parts;
        try (Stream<Path> files = Files.list(folder)) {
            parts = files.filter(file -> index(file) >= 0)
                    .sorted(Comparator.comparingInt(RolledLog::index).thenComparing(RolledLog::isCompact))
                    .toList();
        }
        int first = parts.stream().map(RolledLog::isCompact).toList().lastIndexOf(true);
        parts = parts.subList(Math.max(0, first), parts.size());
        for (int i = 0; i < parts.size(); i++) {
            int expected = i + (first < 0 ? 1 : index(parts.get(0)));
            if (index(parts.get(i)) != expected) {
                throw Place.of(folder)
                        .error("is Spark's rolled event log, but has " + Causes.quote(name(parts.get(i)))
                                + " where part " + expected
                                + " should be. Copy one application's whole folder, or name one of its files.");
            }
        }
        return parts.isEmpty() ? null : new RolledLog(parts);
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static int index(Path file) {
        Matcher part = PART.matcher(name(file));
        return part.matches() ? Integer.parseInt(part.group(1)) : -1;
    }

    private static boolean isCompact(Path file) {
        return name(file).endsWith(".compact");
    }

    boolean isCompacted() {
        return isCompact(parts.get(0));
    }

    /** Opens each part only when the one before has ended. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
    InputStream open() {
        Iterator<Path> each = parts.iterator();
        return new SequenceInputStream(new Enumeration<>() {
            @Override
            public boolean hasMoreElements() {
                return each.hasNext();
            }

            @Override
            public InputStream nextElement() {
                try {
                    return Files.newInputStream(each.next());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        });
    }
}
