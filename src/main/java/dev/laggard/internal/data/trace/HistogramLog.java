package dev.laggard.internal.data.trace;

import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.Lines;
import java.io.IOException;
import java.util.zip.DataFormatException;

/** HdrHistogram's interval log, {@code .hlog}. All its intervals are added. */
final class HistogramLog {
    static final String MARK =
            "^#\\[Histogram log format|Interval_Compressed_Histogram|(^|\\d,)D?HIST[A-Za-z0-9+/]{2}AA[A-Za-z0-9+/]{20}";

    private HistogramLog() {}

    static Times read(TraceFile file) throws IOException {
        file.allowOnly("where");
        long unit = file.format.unitNanos();
        if (unit == 0) {
            String advice = "Set `unit` to that of the raw values, often ns or us, and not that of Interval_Max.";
            throw file.error("is HdrHistogram's log, which does not say its unit.", advice);
        } else if (!file.where.stream().allMatch(condition -> condition.column.matches("(?i)tag|label"))) {
            String set = file.wording().condition("where", "tag");
            throw file.error("is HdrHistogram's log, whose intervals have only a tag. Set " + set + " to choose.");
        }
        Lines lines = new Lines(file);
        Buckets buckets = new Buckets(limit -> file.error(lines.number(), "expands past the limit of " + limit + "."));
        Commonest tags = new Commonest();
        String line;
        while ((line = lines.next(each -> !each.strip().startsWith("#") && !each.contains("StartTimestamp"))) != null) {
            String tag =
                    line.strip().startsWith("Tag=") ? line.strip().substring(4).replaceFirst(",.*", "") : "";
            boolean wanted = Condition.allMet(file.where, column -> tag);
            try {
                double count = buckets.read(Cells.trim(line.substring(line.lastIndexOf(',') + 1)), wanted);
                file.note.count(wanted ? 0 : Double.NaN, false, count);
                tags.add(tag, count);
            } catch (DataFormatException e) {
                lines.dropIfCutOff("is not an interval with a whole histogram. Correct it.");
            }
        }
        Condition.finish(file, file.note.samples > 0);
        file.note.recognised("all its intervals", unit);
        file.requireSamples();
        if (file.where.isEmpty()) {
            tags.noteAsLabels("tag", file);
        }
        return buckets.curve(unit);
    }
}
