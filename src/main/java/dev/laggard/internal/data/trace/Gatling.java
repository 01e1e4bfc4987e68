package dev.laggard.internal.data.trace;

import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.Lines;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gatling's text {@code simulation.log}. Versions differ in what comes before a request's name, but all follow it with
 * clock readings and OK or KO: two readings since 2.2, and four before.
 */
final class Gatling {
    private static final List<String> COLUMNS = List.of("group", "name", "start", "end", "time", "status", "message");
    private static final Pattern REQUEST =
            Pattern.compile("^(?!USER\t|GROUP\t)(?:[^\t]*+\t[^\t]*+\t)??(?:REQUEST|ACTION)(?=\t)");
    private static final Pattern OUTCOME =
            Pattern.compile("\t([^\t]*+)\t([^\t]*+)((?:\t\\d{13}){4}|(?:\t\\d{13}){2})\t(OK|KO)(?:\t([^\t]*+)|$)");

    /** What a message that answers no request has in place of a reading. */
    private static final String UNMATCHED = "\t" + Long.MIN_VALUE + "\t";

    private Gatling() {}

    static boolean wrote(TraceFile file) {
        return file.hasLine("^(?:[^\t]*+\t[^\t]*+\t)?RUN\t.*\\d{13}")
                || (file.hasLine(REQUEST.pattern()) && file.hasLine(OUTCOME.pattern()));
    }

    static Log log(TraceFile file) throws IOException {
        Lines lines = new Lines(file);
        file.note("A request's time is its end minus its start.");
        return new Log(file, new Table(file, COLUMNS, () -> next(file, lines)))
                .timedBy("ms", "time")
                .labelledBy("name")
                .alias("request", "name")
                .failedIf("status", "KO"::equals);
    }

    private static @Nullable TableRow next(TraceFile file, Lines lines) throws IOException {
        String line;
        while ((line = lines.next(each -> REQUEST.matcher(each).lookingAt())) != null) {
            Matcher request = OUTCOME.matcher(line);
            if (line.contains(UNMATCHED)) {
                file.note.leftOut++;
            } else if (request.find()) {
                // The first reading is the start. The end is the latest, wherever a version puts it.
                String[] readings = request.group(3).substring(1).split("\t", -1);
                String end = Collections.max(List.of(readings).subList(1, readings.length));
                String time = Long.toString(Long.parseLong(end) - Long.parseLong(readings[0]));
                String message = Objects.requireNonNullElse(request.group(5), "");
                var cells = Stream.of(
                        request.group(1), request.group(2), readings[0], end, time, request.group(4), message);
                return new TableRow(lines.number(), cells.map(Cells::trim).toList());
            } else if (lines.isLast()) {
                file.warnOfCutOff(lines.number());
            } else {
                throw file.error(lines.number(), "is a request without its start, its end and OK or KO. Correct it.");
            }
        }
        return null;
    }
}
