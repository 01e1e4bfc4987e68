package dev.laggard.internal.run.stored;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.rows.Column;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.engine.rows.TrialColumns;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.results.folder.Json;
import dev.laggard.internal.scenario.plan.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One trial in Chrome's trace format: a process for each scheme, with a track for the coordinator and each server. */
final class TimelineFile {

    private record Close(long start, long time, Map<String, @Nullable Object> figures) {}

    /** More tasks than this would not open in a viewer. */
    private static final double MOST_TASKS = 5e6;

    private static final double TASK_BYTES = 400;

    private final Point point;
    private final int rounds;
    private final List<List<TaskObserver.Served>> tasks = new ArrayList<>();
    private final List<List<Close>> closes = new ArrayList<>();

    /** The tasks that liars answered, by scheme and round. */
    private final Map<List<Integer>, BitSet> lies = new HashMap<>();

    TimelineFile(Point point) {
        this.point = point;
        double room = Math.min(MOST_TASKS, Runtime.getRuntime().maxMemory() / TASK_BYTES);
        rounds = (int) Math.max(
                1,
                Math.min(
                        point.timing().rounds(),
                        room / (point.mostTasks() + 4) / point.schemes().size()));
        for (int scheme = 0; scheme < point.schemes().size(); scheme++) {
            tasks.add(new ArrayList<>());
            closes.add(new ArrayList<>());
        }
    }

    /** How many of the trial's first rounds it draws. */
    int rounds() {
        return rounds;
    }

    TaskObserver observer(SchemeGroup group) {
        return new TaskObserver() {
            @Override
            public boolean wants(int round) {
                return round < rounds;
            }

            @Override
            public void served(Served work) {
                for (int scheme : group.schemes()) {
                    tasks.get(scheme).add(work);
                }
            }

            @Override
            public void lies(int round, int scheme, BitSet wrong) {
                if (round < rounds) {
                    lies.put(List.of(scheme, round), wrong);
                }
            }
        };
    }

    /** Takes the trial's next rows. */
    void add(Scores scores) {
        for (int row = 0; row < scores.rows() && scores.round(row) < rounds; row++) {
            Map<String, @Nullable Object> figures = Json.object("round", scores.round(row));
            for (TrialColumn column : List.of(
                    TrialColumn.MSE,
                    TrialColumn.REPLIES,
                    TrialColumn.STRAGGLERS,
                    TrialColumn.LONGEST_RUN,
                    TrialColumn.BUSY_MS,
                    TrialColumn.WRONG,
                    TrialColumn.LOSS,
                    TrialColumn.ATTEMPTS)) {
                double value = scores.get(row, column);
                if (Double.isNaN(value) && !TrialColumns.USUAL.has(column)) {
                    continue;
                }
                figures.put(
                        column.header(), column.type() == Column.Type.WHOLE ? (Object) (int) value : (Object) value);
            }
            long start = Math.round(1e6 * scores.get(row, TrialColumn.START_MS));
            closes.get(scores.scheme(row))
                    .add(new Close(start, start + Math.round(1e6 * scores.get(row, TrialColumn.LATENCY_MS)), figures));
        }
    }

    void write(Path file) throws IOException {
        try (JsonGenerator json = Json.generator(Files.newBufferedWriter(file))) {
            json.writeStartObject();
            json.writeStringField("displayTimeUnit", "ms");
            json.writeArrayFieldStart("traceEvents");
            for (int scheme = 0; scheme < tasks.size(); scheme++) {
                Tracks tracks = new Tracks(json, scheme);
                tracks.names();
                tracks.rounds();
                for (TaskObserver.Served work : tasks.get(scheme)) {
                    tracks.work(work.fate() == null ? judged(work, scheme) : work);
                }
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    /** What became of work that was seen before its round closed. */
    private TaskObserver.Served judged(TaskObserver.Served work, int scheme) {
        long close = closes.get(scheme).get(work.round()).time();
        boolean cancelled = work.end() > close && point.timing().cancelLate();
        TaskObserver.Fate timely =
                work.task() == TaskObserver.SETUP ? TaskObserver.Fate.DONE : TaskObserver.Fate.ANSWERED;
        return new TaskObserver.Served(
                work.round(),
                work.server(),
                work.task(),
                0,
                work.sent(),
                work.start(),
                cancelled ? close : work.end(),
                cancelled ? TaskObserver.Fate.CANCELLED : work.end() > close ? TaskObserver.Fate.LATE : timely);
    }

    /**
     * One scheme's events. Track 0 is the coordinator's, and track n + 1 is server n's. A round that overlaps an earlier
     * one is drawn on a further track of the coordinator, which has a negative number.
     */
    private final class Tracks {
        private final JsonGenerator json;
        private final int scheme;

        /** Tasks are drawn this far at most, so that one endless task does not shrink the rest to nothing. */
        private final long horizon;

        /** Whether it has a policy. */
        private final boolean reacts;

        private final int firstServers;
        private int latestRound = -1;
        private int latestServer;

        Tracks(JsonGenerator json, int scheme) {
            this.json = json;
            this.scheme = scheme;
            reacts = point.schemes().get(scheme).policy().isPresent();
            firstServers = point.schemes()
                    .get(scheme)
                    .scheme()
                    .roster()
                    .map(Roster::firstServers)
                    .filter(first -> !reacts)
                    .orElse(point.servers());
            long longest = point.timing().hasDeadline()
                    ? point.timing().deadline()
                    : closes.get(scheme).stream()
                            .mapToLong(close -> close.time() - close.start())
                            .max()
                            .orElseThrow();
            horizon = Clock.plus(closes.get(scheme).get(rounds - 1).start(), Math.min(Clock.NEVER / 16, longest) * 11);
        }

        void names() throws IOException {
            event(
                    "M",
                    "process_name",
                    0,
                    0,
                    "args",
                    Json.object("name", point.schemes().get(scheme).label()));
            for (int track = 0; track <= point.servers(); track++) {
                name(track, track == 0 ? "coordinator" : "server " + (track - 1));
            }
        }

        private void name(int track, String name) throws IOException {
            event("M", "thread_name", track, 0, "args", Json.object("name", name));
            event("M", "thread_sort_index", track, 0, "args", Json.object("sort_index", track));
        }

        void rounds() throws IOException {
            record Use(long until, int track) {}
            Queue<Use> inUse = new PriorityQueue<>(Comparator.comparingLong(Use::until));
            NavigableSet<Integer> free = new TreeSet<>(Set.of(0));
            for (int round = 0; round < rounds; round++) {
                Close close = closes.get(scheme).get(round);
                while (!inUse.isEmpty() && inUse.element().until() <= close.start()) {
                    free.add(inUse.remove().track());
                }
                if (free.isEmpty()) {
                    free.add(-inUse.size());
                    name(-inUse.size(), "coordinator, overlap " + inUse.size());
                }
                int track = free.last();
                free.remove(track);
                inUse.add(new Use(close.time(), track));
                event(
                        "X",
                        "round " + round,
                        track,
                        close.start(),
                        "cat",
                        "round",
                        "dur",
                        micros(close.time() - close.start()),
                        "args",
                        close.figures());
                event("i", "close", track, close.time(), "cat", "close", "s", "p", "args", close.figures());
            }
        }

        void work(TaskObserver.Served work) throws IOException {
            int track = work.server() + 1;
            TaskObserver.Fate fate = requireNonNull(work.fate());
            boolean setup = work.task() == TaskObserver.SETUP;
            boolean hedge = work.attempt() > 0 || work.server() >= firstServers;
            boolean wrong = fate == TaskObserver.Fate.ANSWERED
                    && lies.getOrDefault(List.of(scheme, work.round()), new BitSet())
                            .get(work.task());
            String outcome = fate == TaskObserver.Fate.DONE && !setup
                    ? "beaten"
                    : fate.name().toLowerCase(Locale.ROOT);
            Map<String, @Nullable Object> args = Json.object(
                    "round",
                    work.round(),
                    "server",
                    work.server(),
                    "task",
                    setup ? null : work.task(),
                    "outcome",
                    outcome,
                    "hedge",
                    hedge);
            if (reacts && !setup) {
                args.put("attempt", work.attempt());
            }
            if (wrong) {
                args.put("wrong", true);
            }
            // With no policy, a server's tasks in a round come together, and only the first waits behind other rounds.
            boolean first = reacts || work.round() != latestRound || work.server() != latestServer;
            latestRound = work.round();
            latestServer = work.server();
            if (hedge && first) {
                event("i", "hedge", track, work.sent(), "cat", "hedge", "s", "t", "args", args);
            }
            if (fate == TaskObserver.Fate.LOST) {
                event("i", "lost", track, work.sent(), "cat", "lost", "s", "t", "args", args);
                return;
            }
            long end = Math.min(work.end(), horizon);
            if (first && Math.min(work.start(), end) > work.sent()) {
                queued(work, Math.min(work.start(), end), args);
            }
            if (work.start() <= end) {
                boolean plain = fate == TaskObserver.Fate.ANSWERED || outcome.equals("done");
                event(
                        "X",
                        (setup ? "setup" : "service") + (wrong ? " (wrong)" : plain ? "" : " (" + outcome + ")"),
                        track,
                        work.start(),
                        "cat",
                        setup ? "setup" : "service",
                        "dur",
                        micros(end - work.start()),
                        "args",
                        args);
            } else if (fate == TaskObserver.Fate.CANCELLED) {
                event("i", "cancelled in the queue", track, end, "cat", "cancel", "s", "t", "args", args);
            }
        }

        /** Several tasks can wait at once, and only asynchronous slices may overlap. */
        private void queued(TaskObserver.Served work, long until, Map<String, @Nullable Object> args)
                throws IOException {
            String id = scheme + "." + work.server() + "." + work.round() + (reacts ? "." + work.task() : "");
            String name = "queued for server " + work.server();
            event("b", name, work.server() + 1, work.sent(), "cat", "queue", "id", id, "args", args);
            event("e", name, work.server() + 1, until, "cat", "queue", "id", id);
        }

        private void event(String phase, String name, int track, long time, Object... more) throws IOException {
            Map<String, @Nullable Object> event = Json.object(
                    "ph",
                    phase,
                    "name",
                    name,
                    "pid",
                    scheme + 1,
                    "tid",
                    track >= 0
                            ? scheme * (point.servers() + 1L) + track + 1
                            : (point.servers() + 1L - track) * tasks.size() + scheme + 1,
                    "ts",
                    micros(time));
            event.putAll(Json.object(more));
            Json.write(json, event);
        }
    }

    private static double micros(long nanos) {
        return nanos / 1e3;
    }
}
