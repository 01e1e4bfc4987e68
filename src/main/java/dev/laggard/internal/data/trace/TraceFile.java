package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.text.Durations.unitName;
import static dev.laggard.internal.base.text.Numbers.percent;
import static dev.laggard.internal.data.trace.Note.amount;

import dev.laggard.internal.data.table.Hints;
import dev.laggard.internal.data.table.Source;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.trace.TraceFormat.Fate;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.DataFile;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An open trace, what the user says of it, and what there is to tell the user. */
final class TraceFile extends Source {
    /** Something that is made from the file. */
    interface Attempt<T> {
        T on(TraceFile file) throws IOException;
    }

    final TraceFormat format;
    final Note note;
    final Hints hints;
    final List<Condition> where;
    final List<Condition> succeeded;
    private final List<String> firstLines;
    private @Nullable Table table;

    /** The round's and the server's columns are given if rounds are to be replayed. */
    TraceFile(DataFile data, TraceFormat format, List<String> rounds, Consumer<String> warnings) throws IOException {
        super(data, format.wording(), warnings);
        this.format = format;
        this.note = new Note(format.rows().failed());
        this.hints = format.hints(rounds);
        this.where = Condition.each(format.rows().where(), false);
        this.succeeded = Condition.each(format.rows().succeeded(), true);
        this.firstLines = firstLines(300, 400);
    }

    /** Takes a step. If that refuses lines of words that no known tool wrote, it names the way to read those. */
    <T> T read(Attempt<T> step) throws IOException {
        try {
            return step.on(this);
        } catch (BadInputException e) {
            Pattern words = Pattern.compile("(?=.*\\p{L})[^{\"\\s].*([ =].*){2}|.*\\p{L}[=:] ?\\d.*");
            long wordy = firstLines.stream().filter(words.asMatchPredicate()).count();
            if (!note.tool.equals(Note.PLAIN) || 2 * wordy < firstLines.size() || wordy == 0 || isJson()) {
                throw e;
            }
            String advice = " If it is a log and no table, set `pattern` to a regular expression with a group for the";
            throw new BadInputException(e.getMessage() + wording().of(advice) + " time, such as (?<time>[0-9.]+ ms).");
        }
    }

    /** The note on how it was read. */
    String account() {
        return name() + ": " + note.text() + remarks();
    }

    /** Whether one of the first lines holds a pattern near its start. */
    boolean hasLine(String pattern) {
        return firstLines.stream().anyMatch(Pattern.compile(pattern).asPredicate());
    }

    /** The file as a table. This uses up its text. */
    Table table() throws IOException {
        table = table == null ? Sacct.unruled(this) : table;
        table = table == null ? Table.open(this, hints) : table;
        return table;
    }

    /** The user's unit, or else the tool's. Either may be 0, for unknown. */
    long unit(long toolNanos) {
        long given = format.unitNanos();
        if (given != 0 && toolNanos != 0 && given != toolNanos) {
            String units = unitName(given) + ", but " + note.tool + " has its times in " + unitName(toolNanos);
            warn("unit is " + units + ".", "Remove `unit` unless the file was converted.");
        }
        return given == 0 ? toolNanos : given;
    }

    /** Refuses the settings that a kind of file has no use for, so that none is ignored in silence. */
    void allowOnly(String... settings) {
        for (String setting : format.given()) {
            if (setting.matches("where|succeeded|never|.*-column")
                    && !List.of(settings).contains(setting)) {
                String fact = "is " + note.tool + ", which has nothing that " + setting + " could name.";
                throw error(fact, "Remove `" + setting + "`.");
            }
        }
    }

    /** Counts failures that a summary's percentiles include, and warns of them. */
    void mixFailures(double failures, double requests) {
        note.failed += failures;
        note.fate = Fate.KEEP;
        if (failures > 0 && format.rows().failed() != Fate.KEEP) {
            String share = " requests (" + percent(failures / requests) + ") failed.";
            String fact = " Its percentiles do not tell them from replies, so none is drawn as lost or skipped.";
            String advice = "Use a log of each request, or set `failed = keep` to accept this.";
            warn(amount(failures) + " of its " + amount(requests) + share + fact, advice);
        }
    }

    void requireSamples() {
        if (note.samples == 0) {
            String cause = "Every request failed, and was left out. Check `succeeded` and `failed`.";
            throw error("has no measurements in " + note.times + ".", note.failed > 0 ? cause : "");
        }
    }
}
