package dev.laggard.internal.data.trace;

import dev.laggard.settings.DataFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A file's measured times, and a note for the user on what was recognised. */
public record Trace(String name, Times times, String note) {
    public static Trace read(DataFile data, TraceFormat format, Consumer<String> warnings) throws IOException {
        try (TraceFile file = new TraceFile(data, format, List.of(), warnings)) {
            Times times = file.read(open -> Tool.of(open).times().on(open));
            if (times.lost() == times.size()) {
                file.warn("no request succeeded, so no server will ever reply.");
            }
            return new Trace(data.name(), times, file.account());
        }
    }

    /** A warning, if the file does not tell how many replies meet this deadline. */
    public Optional<String> doubtAboutDeadline(long nanos) {
        return times instanceof Curve curve
                ? curve.doubtAbout((double) nanos).map(doubt -> name + ": the deadline " + doubt)
                : Optional.empty();
    }
}
