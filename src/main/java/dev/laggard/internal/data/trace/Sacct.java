package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;

import dev.laggard.internal.data.table.FixedWidths;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Slurm's {@code sacct} prints, without jobs that have not ended, or listed jobs' steps that are not asked for. */
final class Sacct implements Table.Rows {
    /** The final states, and from RUNNING on the others. A name that is cut short is the first that fits. */
    private static final List<String> STATES = List.of("""
            COMPLETED FAILED CANCELLED TIMEOUT OUT_OF_MEMORY NODE_FAIL PREEMPTED BOOT_FAIL DEADLINE REVOKED SPECIAL_EXIT
            RUNNING PENDING SUSPENDED REQUEUED RESIZING COMPLETING CONFIGURING STOPPED SIGNALING STAGE_OUT REQUEUE_HOLD
            REQUEUE_FED RESV_DEL_HOLD""".split("\\s+"));

    private static final String[] IDS = {"JobIDRaw", "JobID", "Job ID", "job_id"};
    private static final String LENGTH = "(\\d+-)?\\d+:\\d\\d:\\d\\d";
    private static final String JOB_LINE =
            "(?=.*  ) *\\d[\\w.+\\[\\]%-]* (.* )?(" + String.join("|", STATES) + "|OUT_OF_ME)\\+?( .*)?";

    private final TraceFile file;
    private final Table table;
    private final int id;
    private final int state;
    private final int elapsed;
    private final boolean raw;

    private final Map<String, String> jobNames = new HashMap<>();
    private final Deque<TableRow> stepsBeforeJobs = new ArrayDeque<>();
    private String latestJob = "";
    private boolean ended;

    private Sacct(TraceFile file) throws IOException {
        this.file = file;
        this.table = file.table();
        boolean bare = table.lacksHeader();
        this.id = bare ? only(cell -> cell.matches("\\d+([_+][^.]*)?(\\.[\\w+]+)?"), 1) : table.find(IDS);
        this.state = bare ? only(cell -> STATES.contains(stateIn(cell)), 100) : table.find("State");
        this.elapsed = bare ? only(cell -> cell.matches(LENGTH), 100) : table.find("Elapsed", "ElapsedRaw");
        this.raw = elapsed >= 0 && elapsed == table.find("ElapsedRaw");
    }

    /** The one column among the first few in which most cells pass a test, or -1. */
    private int only(Predicate<String> test, int first) {
        int[] found = table.indices().limit(first).filter(i -> mostly(i, test)).toArray();
        return found.length == 1 ? found[0] : -1;
    }

    private boolean mostly(int column, Predicate<String> test) {
        return 2 * table.count(column, test) > table.sample().size();
    }

    /** The table of {@code sacct --noheader} in fixed widths, or null. */
    static @Nullable Table unruled(TraceFile file) throws IOException {
        if (file.firstLines(1, 2_000).stream().noneMatch(line -> line.matches(JOB_LINE))) {
            return null;
        }
        var lines = file.firstLines(100_000, 2_000).stream().map(line -> line.replace(" by ", "_by_"));
        return FixedWidths.unruled(file, lines.toList());
    }

    static boolean wrote(TraceFile file) throws IOException {
        Sacct rows = new Sacct(file);
        Table table = rows.table;
        boolean states = rows.mostly(rows.state, cell -> STATES.contains(stateIn(cell)));
        boolean timed = table.has("ElapsedRaw") || rows.mostly(rows.elapsed, cell -> cell.matches("[\\d-]+:[\\d:]+"));
        boolean ids = rows.id >= 0 && table.find("AllocCPUS", "ExitCode", "Elapsed", "End") >= 0;
        if (table.lacksHeader()) {
            return states && rows.id >= 0 && (timed || file.hasLine("\\d\\.(bat|ext)"));
        }
        return states
                ? timed || (ids && table.label(rows.id).startsWith("JobID"))
                : timed && rows.state < 0 && (rows.id >= 0 || table.has("ElapsedRaw"));
    }

    static Log log(TraceFile file) throws IOException {
        Sacct rows = new Sacct(file);
        rows.table.expectWholeRows(Math.max(rows.state, rows.elapsed) + 1);
        Table table = new Table(file, rows.table.columns(), rows);
        Log log = new Log(file, table).labelledBy("JobName");
        if (rows.elapsed >= 0) {
            log.time = rows.elapsed;
        } else if (table.has("Start", "End")) {
            log.timedBy("", "End").start = table.find("Start");
        } else if (file.format.columns().time() == null) {
            String advice = "Run it again with --format=JobID,State,Elapsed, or set `column` to the times.";
            throw file.error("is sacct's output, and no column is known to be Elapsed.", advice);
        }
        Stream.of("ElapsedRaw", "CPUTimeRAW").forEach(name -> log.units.put(table.find(name), 1_000_000_000L));
        log.failure =
                rows.state < 0 ? null : row -> !stateIn(row.cell(rows.state)).equals("COMPLETED");
        log.noRequest = row -> STATES.indexOf(stateIn(row.cell(rows.state))) >= STATES.indexOf("RUNNING");
        if (rows.id < 0 && !table.has("JobName")) {
            file.warn("has no JobID, so any steps count as jobs. Run sacct with -X, or add JobID to --format.");
        }
        return log;
    }

    /** The state in "CANCELLED by 501", or in "OUT_OF_ME+". */
    private static String stateIn(String cell) {
        String word = cell.split("[ +]", -1)[0].toUpperCase(Locale.ROOT);
        Stream<String> fitting = STATES.stream().filter(name -> cell.endsWith("+") && name.startsWith(word));
        return fitting.findFirst().orElse(word);
    }

    @Override
    public @Nullable TableRow next() throws IOException {
        while (!ended || !stepsBeforeJobs.isEmpty()) {
            TableRow row = ended ? stepsBeforeJobs.remove() : table.next();
            if (row == null) {
                ended = true;
                continue;
            }
            String name = row.cell(table.find("JobName"));
            String job = jobOfStep(row, name);
            boolean whole = (state < 0 || STATES.contains(stateIn(row.cell(state))))
                    && (elapsed < 0 || row.cell(elapsed).matches(raw ? ".+" : LENGTH));
            if (!ended && !whole && table.isAtUnfinishedLine()) {
                file.warnOfCutOff(row.line());
            } else if (jobNames.containsKey(job) && (!file.format.compares(name) || name.equals(jobNames.get(job)))) {
                file.note.leftOut++;
            } else if (job != null && !ended) {
                stepsBeforeJobs.add(row);
            } else {
                latestJob = job == null ? row.cell(id) : latestJob;
                jobNames.putIfAbsent(latestJob, name);
                return plain(row);
            }
        }
        return null;
    }

    /** The job that a row is a step of, or null if it is a job. A narrow column may cut an id before its dot. */
    private @Nullable String jobOfStep(TableRow row, String name) {
        String cell = row.cell(id);
        if (cell.contains(".") || !(id < 0 || cell.endsWith("+"))) {
            return cell.contains(".") ? cell.substring(0, cell.indexOf('.')) : null;
        }
        int ofJobs = table.find("User", "Partition", "Timelimit");
        boolean continues = id >= 0 && !latestJob.endsWith("+") && latestJob.startsWith(cell.replaceFirst("\\+$", ""));
        boolean named = name.matches("batch|extern|interactive");
        if (id >= 0 && ofJobs < 0 && !named && !continues && !cell.contains("[")) {
            file.warn("has ids that are cut short, so some steps may count as jobs. Run sacct with -X or -P.");
        }
        return named || (ofJobs < 0 ? continues : row.cell(ofJobs).isEmpty()) ? latestJob : null;
    }

    /** The row with its state in one word, unless the user compares it as it stands, and its time as sacct has it. */
    private TableRow plain(TableRow row) {
        List<String> cells = new ArrayList<>(row.cells());
        String given = row.cell(state);
        if (state >= 0 && !stateIn(given).matches("[A-Z_]{4,}")) {
            throw table.error(row, quote(given) + " is not a job's state. If a name holds a |, use --delimiter.");
        }
        if (state >= 0 && !file.format.compares(given)) {
            cells.set(state, stateIn(given));
        }
        String time = row.cell(elapsed);
        if (time.matches("\\d+:\\d\\d") || (raw && time.matches("\\d+([.,]\\d{3})+"))) {
            cells.set(elapsed, time.contains(":") ? "0:" + time : time.replaceAll("\\D", ""));
        }
        return new TableRow(row.line(), cells);
    }
}
