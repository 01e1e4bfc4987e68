package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;

import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.trace.TraceFormat.Fate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A column that seems to hold statuses or labels, and that no setting speaks of. It is known by its name or values. */
final class MixedColumn {
    private static final Pattern STATUS = Pattern.compile(
            "(?i)(.*[._ -])?((http|response|exit|return|error|grpc)?[_ -]?(status(es)?|codes?)[_ -]?(code)?|rc|state"
                    + "|exit(_?val(ue)?)?"
                    + "|(is)?_?(success(ful)?|succeeded|ok|err(or)?s?|fail(ed|ure)?|timed?_?out)"
                    + "|error[_ -]?(msg|message|type)|exception|result|outcome)");
    private static final Pattern LABEL = Pattern.compile("(?i)(.*\\.)?(label|name|endpoint|path|route|url|operation"
            + "|metric|metric_name|command|benchmark|param(eter)?s\\..*)");
    private static final String GOOD = "20[0-46]|30[1-478]|ok|success|succeeded|completed?|finished|terminated|done";
    static final String BAD = "4[0-2]\\d|499|50[0-4]|ko|error|fail(ed|ure)?|timed?[_ -]?out|killed|cancell?ed"
            + "|aborted|interrupted|lost|evicted|running";

    private final String name;
    final int column;
    private final Commonest values = new Commonest();
    private final boolean mayBeStatus;
    private final boolean mayBeLabel;

    /** Where a column has no name, only its values can show that true and false are outcomes. */
    private final Predicate<String> isOutcome;

    MixedColumn(String name, int column, boolean mayBeStatus, boolean mayBeLabel) {
        this.name = name;
        this.column = column;
        this.mayBeStatus = mayBeStatus;
        this.mayBeLabel = mayBeLabel;
        this.isOutcome = matching(GOOD + "|" + BAD + (name.matches("\\d+") ? "|true|false" : ""));
    }

    /** The columns to watch, among those that are free. Those with a label's name come first. */
    static List<MixedColumn> in(Log log, IntPredicate free) {
        List<MixedColumn> found = new ArrayList<>();
        int byName = 0;
        Predicate<String> isWord = matching("(?!\\d)(" + GOOD + "|" + BAD + "|true|false)");
        for (int i : log.table.indices().filter(free).limit(2_000).toArray()) {
            String name = log.table.label(i);
            List<String> cells = new ArrayList<>(log.table.sample(i));
            cells.removeIf(Cells::isMissing);
            boolean codes = !cells.isEmpty() && cells.stream().allMatch(matching(GOOD + "|" + BAD + "|0|-1"));
            boolean status =
                    STATUS.matcher(name).matches() || codes || cells.stream().anyMatch(isWord);
            boolean named = log.time >= 0 ? i == log.label : LABEL.matcher(name).matches();
            boolean inherited = log.table.layout().isInherited(i);
            boolean label = named || (log.time < 0 && !status && areLabels(cells, inherited));
            status &= log.failure == null && leavesFailuresOpen(log.file);
            if (status || label) {
                found.add(named ? byName++ : found.size(), new MixedColumn(name, i, status, label));
            }
        }
        return found.subList(0, Math.min(found.size(), 30));
    }

    /** Whether cells are a few words that each come often. */
    private static boolean areLabels(List<String> cells, boolean inherited) {
        Set<String> words = Set.copyOf(cells);
        return !words.isEmpty()
                && (inherited || (words.size() <= 20 && 3 * words.size() <= cells.size()))
                && words.stream().noneMatch(word -> Cells.isNumeric(word) || word.matches(".*\\d\\d:\\d\\d.*"));
    }

    private static Predicate<String> matching(String pattern) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asMatchPredicate();
    }

    /** Whether the user has left open what a failure is, and would not count one as a reply. */
    static boolean leavesFailuresOpen(TraceFile file) {
        return file.format.rows().succeeded().isEmpty() && file.format.rows().failed() != Fate.KEEP;
    }

    void add(String cell, double count) {
        values.add(mayBeStatus && Cells.isMissing(cell) ? "" : cell, count);
    }

    private boolean mayHoldFailures() {
        Set<String> texts = values.texts();
        if (STATUS.matcher(name).matches()) {
            return values.isMixed() || texts.stream().anyMatch(matching("[45]\\d\\d|" + BAD));
        }
        return values.isMixed()
                && 2 * texts.stream().filter(isOutcome).count() >= texts.size()
                && !texts.stream().allMatch(matching("|" + GOOD));
    }

    /** Warns of the first that may hold failures, and notes some of the others that mix labels. */
    static void report(List<MixedColumn> columns, int mostLabels, TraceFile file) {
        boolean warned = false;
        int labels = 0;
        for (MixedColumn each : columns) {
            boolean status = each.mayBeStatus && each.mayHoldFailures();
            if (status && !warned) {
                String set = file.wording().condition("succeeded", each.name);
                file.warn(
                        quote(each.name) + " holds " + each.values.list() + ", and all of them count as replies."
                                + " If some are failures, set " + set + " to the others.",
                        "If none is, set `failed = keep`.");
                warned = true;
            } else if (!status && each.mayBeLabel && each.values.isMixed() && labels++ < mostLabels) {
                each.values.noteAsLabels(each.name, file);
            }
        }
    }
}
