package dev.laggard.internal.run.stored;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.rows.Column;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.engine.rows.TrialColumns;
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
import java.util.Map;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One trial in Chrome's trace format: a process for each scheme, with a track for the coordinator and each server. */
final class TimelineFile {
    private record Served(int round, int server, int number, long sent, long start, long finish) {}

    private record Close(long start, long time, Map<String, @Nullable Object> figures) {}

    /** More tasks than this would not open in a viewer. */
    private static final double MOST_TASKS = 5e6;

    private static final double TASK_BYTES = 400;

    private final Point point;
    private final int rounds;
    private final List<List<Served>> tasks = new ArrayList<>();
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
            public void task(int round, int server, int task, long sent, long start, long finish) {
                for (int i = 0; i < group.schemes().length && round < rounds; i++) {
                    tasks.get(group.schemes()[i]).add(new Served(round, server, task, sent, start, finish));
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
                    TrialColumn.LOSS)) {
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
                for (Served task : tasks.get(scheme)) {
                    tracks.task(task);
                }
            }
            json.writeEndArray();
            json.writeEndObject();
        }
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

        private int latestRound = -1;
        private int latestServer;

        Tracks(JsonGenerator json, int scheme) {
            this.json = json;
            this.scheme = scheme;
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

        void task(Served task) throws IOException {
            int track = task.server() + 1;
            long close = closes.get(scheme).get(task.round()).time();
            boolean hedge = point.schemes()
                    .get(scheme)
                    .scheme()
                    .roster()
                    .filter(roster -> task.server() >= roster.firstServers())
                    .isPresent();
            boolean setup = task.number() == TaskObserver.SETUP;
            boolean late = task.finish() > close;
            long end = Math.min(late && point.timing().cancelLate() ? close : task.finish(), horizon);
            String outcome = task.finish() < 0
                    ? "lost"
                    : !late ? (setup ? "done" : "answered") : point.timing().cancelLate() ? "cancelled" : "late";
            boolean wrong = !setup
                    && lies.getOrDefault(List.of(scheme, task.round()), new BitSet())
                            .get(task.number());
            Map<String, @Nullable Object> args = Json.object(
                    "round",
                    task.round(),
                    "server",
                    task.server(),
                    "task",
                    setup ? null : task.number(),
                    "outcome",
                    outcome,
                    "hedge",
                    hedge);
            if (wrong) {
                args.put("wrong", true);
            }
            // Only the first of a server's tasks in a round waits behind other rounds.
            boolean first = task.round() != latestRound || task.server() != latestServer;
            latestRound = task.round();
            latestServer = task.server();
            if (hedge && first) {
                event("i", "hedge", track, task.sent(), "cat", "hedge", "s", "t", "args", args);
            }
            if (task.finish() < 0) {
                event("i", "lost", track, task.sent(), "cat", "lost", "s", "t", "args", args);
                return;
            }
            if (first && task.start() > task.sent()) {
                // Several tasks can wait at once, and only asynchronous slices may overlap.
                String id = scheme + "." + task.server() + "." + task.round();
                event(
                        "b",
                        "queued for server " + task.server(),
                        track,
                        task.sent(),
                        "cat",
                        "queue",
                        "id",
                        id,
                        "args",
                        args);
                event(
                        "e",
                        "queued for server " + task.server(),
                        track,
                        Math.min(task.start(), end),
                        "cat",
                        "queue",
                        "id",
                        id);
            }
            if (task.start() > end && point.timing().cancelLate()) {
                event("i", "cancelled in the queue", track, end, "cat", "cancel", "s", "t", "args", args);
            } else if (task.start() <= end) {
                event(
                        "X",
                        (setup ? "setup" : "service") + (late ? " (" + outcome + ")" : wrong ? " (wrong)" : ""),
                        track,
                        task.start(),
                        "cat",
                        setup ? "setup" : "service",
                        "dur",
                        micros(end - task.start()),
                        "args",
                        args);
            }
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
