package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.ColumnNames;
import dev.laggard.internal.data.table.Lines;
import dev.laggard.internal.data.trace.TraceFormat.Fate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One histogram of a scrape in Prometheus' text format or OpenMetrics', added over its labels. */
final class Prometheus {
    static final String MARK =
            "^\\s*(# TYPE \\S+ (counter|gauge|histogram|summary|untyped|unknown)\\s*$|[\\w:]+_bucket\\s*\\{)";
    private static final Pattern NAME = Pattern.compile("\\s*+([A-Za-z_:][\\w:]*+)?\\s*+\\{");
    private static final String QUOTED = "\"((?:[^\"\\\\]++|\\\\.)*+)\"";
    private static final Pattern LABEL =
            Pattern.compile("\\G\\s*+(?:(?:(\\w++)|" + QUOTED + ")\\s*+=\\s*+)?" + QUOTED + "\\s*+,?");
    private static final Pattern VALUE = Pattern.compile("\\s*+}\\s*+(\\S++)");
    private static final double INF = Double.POSITIVE_INFINITY;

    /** One histogram under one set of labels, from a line on, with the running count at each upper bound. */
    private record BucketSet(String name, Map<String, String> labels, NavigableMap<Double, Double> counts, long line) {
        String label(String key) {
            return labels.getOrDefault(key, "");
        }

        double total() {
            return counts.lastEntry().getValue();
        }
    }

    private Prometheus() {}

    static Times read(TraceFile file) throws IOException {
        file.allowOnly("where", "succeeded");
        List<BucketSet> all = series(file);
        String name = choose(file, all.stream().map(BucketSet::name).distinct().toList());
        long unit = file.unit(unit(name));
        if (unit == 0) {
            String advice = "Set `unit` to " + Durations.UNITS + ", or set `column` to another histogram.";
            throw file.error("the name " + quote(name) + " has no unit of time.", advice);
        } else if (name.endsWith("_bytes")) {
            file.warn(quote(name) + " seems to hold sizes.", "Set `column` to a histogram of times.");
        }
        file.note.recognised("the buckets of " + quote(name), unit);
        all.removeIf(series -> !series.name.equals(name));
        return add(file, select(file, all), unit);
    }

    private static List<BucketSet> series(TraceFile file) throws IOException {
        Map<Map<String, String>, BucketSet> known = new LinkedHashMap<>();
        BucketSet last = null;
        Lines lines = new Lines(file);
        String line;
        while ((line = lines.next(each -> each.contains("_bucket"))) != null) {
            Matcher name = NAME.matcher(line);
            if (!name.lookingAt()) {
                continue;
            }
            Map<String, String> labels = new TreeMap<>(Map.of("__name__", requireNonNullElse(name.group(1), "")));
            int end = name.end();
            for (Matcher label = LABEL.matcher(line).region(end, line.length()); label.find(); end = label.end()) {
                // A quoted text with no name is the metric's own name.
                String key = requireNonNullElse(label.group(1), requireNonNullElse(label.group(2), "__name__"));
                labels.put(key, label.group(3).replaceAll("\\\\([\"\\\\])", "$1"));
            }
            Matcher value = VALUE.matcher(line).region(end, line.length());
            String metric = requireNonNull(labels.get("__name__"));
            String bound = labels.remove("le");
            if (!metric.endsWith("_bucket") || (bound == null && value.lookingAt())) {
                continue;
            }
            bound = requireNonNullElse(bound, "");
            double upper = Cells.isInfinite(bound) ? INF : Cells.number(bound);
            double count = value.lookingAt() ? Numbers.parse(value.group(1)).orElse(-1) : -1;
            if (Double.isNaN(upper) || count < 0 || count > 1e18) {
                lines.dropIfCutOff("is not a bucket with a bound and a count. Correct it.");
                break;
            }
            String bare = metric.replaceFirst("_bucket$", "");
            last = known.computeIfAbsent(labels, key -> new BucketSet(bare, key, new TreeMap<>(), lines.number()));
            if (last.counts.put(upper, count) != null) {
                throw file.error(lines.number(), "repeats a bucket. Keep one scrape in each file.");
            }
        }
        List<BucketSet> all = new ArrayList<>(known.values());
        List<String> names = all.stream().map(BucketSet::name).toList();
        if (last != null && last.counts.lastKey() < INF && Collections.frequency(names, last.name) > 1) {
            all.remove(last);
            file.warn(last.line, "dropped the last series, which was cut off.");
        }
        return all;
    }

    private static String choose(TraceFile file, List<String> names) {
        List<String> timed = names.stream().filter(name -> unit(name) != 0).toList();
        List<String> offered = timed.isEmpty() ? names : timed;
        String column = file.format.columns().time();
        if (names.isEmpty()) {
            String advice = "A summary's quantiles can go in a table with a `percentile-column`.";
            throw file.error("is a Prometheus scrape with no histogram's buckets.", advice);
        } else if (column == null && offered.size() > 1) {
            String advice = file.wording().of("has several histograms. Set `column` to one of: ");
            throw file.error(advice + ColumnNames.list(offered) + ".");
        }
        String wanted = requireNonNullElse(column, offered.get(0));
        wanted = names.contains(wanted) ? wanted : wanted.replaceFirst("_bucket$", "");
        if (!names.contains(wanted)) {
            throw file.error(ColumnNames.lacking("histogram", wanted, offered));
        }
        return wanted;
    }

    /** The nanoseconds in the last unit that a name holds, or 0. */
    private static long unit(String name) {
        Stream<String> words = Stream.of(name.split("(?=[_.:])")).skip(1);
        return words.mapToLong(ColumnNames::unit).reduce(0, (earlier, unit) -> unit == 0 ? earlier : unit);
    }

    /** The series that meet {@code where}. The note lists the labels that they differ in. */
    private static List<BucketSet> select(TraceFile file, List<BucketSet> all) {
        Set<String> names = new TreeSet<>();
        all.forEach(series -> names.addAll(series.labels.keySet()));
        names.remove("__name__");
        for (String name : file.hints.compared()) {
            if (!names.remove(name)) {
                throw file.error(ColumnNames.lacking("label", name, names));
            }
        }
        List<BucketSet> chosen = new ArrayList<>();
        for (BucketSet series : all) {
            check(file, series);
            if (Condition.allMet(file.where, series::label)) {
                chosen.add(series);
            } else {
                file.note.leftOut += series.total();
            }
        }
        Condition.finish(file, !chosen.isEmpty());
        List<MixedColumn> labels = new ArrayList<>();
        for (String name : names.stream().limit(10).toList()) {
            MixedColumn label = new MixedColumn(Causes.shorten(name), -1, MixedColumn.leavesFailuresOpen(file), true);
            chosen.forEach(series -> label.add(series.label(name), series.total()));
            labels.add(label);
        }
        MixedColumn.report(labels, labels.size(), file);
        return chosen;
    }

    private static void check(TraceFile file, BucketSet series) {
        NavigableMap<Double, Double> counts = series.counts;
        String fault = null;
        if (counts.lastKey() < INF || counts.size() == 1) {
            fault = "lacks a finite bucket or the one for +Inf, so it may have been cut off";
        } else if (!Doubts.ascend(
                counts.values().stream().mapToDouble(count -> count).toArray(), false)) {
            fault = "has counts that fall, though each bucket holds those before it";
        } else if (counts.headMap(0.0).values().stream().anyMatch(count -> count > 0) || counts.lowerKey(INF) > 1e200) {
            fault = "has negative or impossibly long times";
        }
        if (fault != null) {
            throw file.error(series.line, "starts a series that " + fault + ".");
        }
    }

    /** The first bucket starts at 0. What is past the last finite bound has failed. */
    private static Curve add(TraceFile file, List<BucketSet> chosen, long unit) {
        Fate fate = file.format.rows().failed();
        List<Curve> curves = new ArrayList<>();
        double failed = 0;
        double overflow = 0;
        for (BucketSet series : chosen) {
            boolean ok = Condition.allMet(file.succeeded, series::label);
            double bounded = series.counts.lowerEntry(INF).getValue();
            Curve.Builder curve = new Curve.Builder();
            curve.add(0, 0);
            if (ok || fate == Fate.KEEP) {
                series.counts.subMap(0.0, INF).forEach((bound, count) -> curve.add(Math.rint(bound * unit), count));
                overflow += series.total() - bounded;
            }
            curves.add(curve.build(0, 0));
            file.note.samples += ok ? bounded : 0;
            failed += series.total() - (ok ? bounded : 0);
        }
        Condition.finish(file, true);
        file.note.count(fate == Fate.SKIP ? Double.NaN : 0, true, failed);
        file.requireSamples();
        if (overflow > 0) {
            file.note("Requests past the last finite bound count as failed.");
        }
        double beyond = fate == Fate.KEEP ? overflow : 0;
        return Curve.sum(curves).ending(beyond, fate == Fate.LOST ? failed : 0, overflow > 0);
    }
}
