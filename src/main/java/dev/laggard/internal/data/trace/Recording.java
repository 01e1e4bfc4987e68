package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import dev.laggard.internal.data.trace.TraceFile.Attempt;
import dev.laggard.latency.LatencyModel;
import dev.laggard.settings.DataFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Whole recorded rounds of so many servers, which keep whatever correlation the real ones had. */
public record Recording(String name, List<Recorded> rounds, int servers, String note) {
    /** One round's times, for the servers that have one. The servers ascend. */
    record Recorded(int[] servers, double[] nanos) {
        double time(int server) {
            int found = Arrays.binarySearch(servers, server);
            return found < 0 ? LatencyModel.NEVER : nanos[found];
        }
    }

    /** The distinct names in a column, in the order first seen, and each row's. */
    private static final class Names {
        private final Map<String, Integer> seen = new LinkedHashMap<>();
        private final IntStream.Builder rows = IntStream.builder();

        void add(Table table, TableRow row, int column) {
            if (Cells.isMissing(row.cell(column))) {
                throw table.error(row, "column " + quote(table.label(column)) + " is blank or NA. Fill it in.");
            }
            rows.add(seen.computeIfAbsent(row.cell(column), name -> seen.size()));
        }

        /** Each row's place among the names. Numbers are in numeric order. Words are sorted, or left as first seen. */
        int[] ranks(boolean sortWords) {
            List<String> names = new ArrayList<>(seen.keySet());
            boolean numeric =
                    names.stream().allMatch(name -> Numbers.parse(name).isPresent());
            if (numeric || sortWords) {
                names.sort(numeric ? comparing(BigDecimal::new) : comparing(Recording::withPaddedDigits));
            }
            int[] rank = new int[names.size()];
            IntStream.range(0, rank.length).forEach(i -> rank[requireNonNull(seen.get(names.get(i)))] = i);
            return rows.build().map(index -> rank[index]).toArray();
        }

        /** Each row's server. Whole numbers that start at 0 are the servers' own, so a gap is a silent server. */
        int[] serverNumbers() {
            if (seen.containsKey("0") && seen.keySet().stream().allMatch(name -> name.matches("\\d{1,7}"))) {
                int[] number =
                        seen.keySet().stream().mapToInt(Integer::parseInt).toArray();
                return rows.build().map(index -> number[index]).toArray();
            }
            return ranks(true);
        }
    }

    private static final Pattern DIGITS = Pattern.compile("\\d{1,20}");

    public static Recording read(
            DataFile data, TraceFormat format, String roundName, String serverName, Consumer<String> warnings)
            throws IOException {
        try (TraceFile file = new TraceFile(data, format, List.of(roundName, serverName), warnings)) {
            return file.read(open -> read(open, roundName, serverName));
        }
    }

    private static Recording read(TraceFile file, String roundName, String serverName) throws IOException {
        Attempt<Log> opener = Tool.of(file).log();
        if (opener == null) {
            String advice = "Remove `round-column` and `server-column`.";
            throw file.error("has no row for each request, so it has no rounds to replay.", advice);
        }
        Log log = opener.on(file);
        int roundColumn = log.column(roundName);
        int serverColumn = log.column(serverName);
        if (roundColumn == serverColumn) {
            throw file.error("round-column and server-column must name two different columns.");
        }
        Requests requests = new Requests(log, Set.of(roundColumn, serverColumn));
        Names rounds = new Names();
        Names servers = new Names();
        DoubleStream.Builder nanos = DoubleStream.builder();
        LongStream.Builder lines = LongStream.builder();
        for (TableRow row = requests.next(); row != null; row = requests.next()) {
            rounds.add(log.table, row, roundColumn);
            servers.add(log.table, row, serverColumn);
            boolean failed = requests.failed(row);
            double time = requests.nanos(row, failed);
            file.note.count(time, failed, 1);
            nanos.add(Double.isNaN(time) ? LatencyModel.NEVER : time);
            lines.add(row.line());
        }

        file.requireSamples();

        double[] times = nanos.build().toArray();
        long[] places = lines.build().toArray();
        return gather(file, rounds.ranks(false), servers.serverNumbers(), times, places);
    }

    private static Recording gather(TraceFile file, int[] round, int[] server, double[] nanos, long[] lines) {
        long[][] cells = new long[Arrays.stream(round).max().orElseThrow() + 1][];
        int[] sizes = new int[cells.length];
        Arrays.stream(round).forEach(r -> sizes[r]++);
        Arrays.setAll(cells, r -> new long[sizes[r]]);
        for (int row = 0; row < round.length; row++) {
            cells[round[row]][--sizes[round[row]]] = (long) server[row] << 32 | row;
        }
        List<Recorded> rounds = new ArrayList<>();
        for (long[] serverAndRow : cells) {
            Arrays.sort(serverAndRow);
            int[] rows =
                    Arrays.stream(serverAndRow).mapToInt(cell -> (int) cell).toArray();
            for (int i = 1; i < rows.length; i++) {
                if (server[rows[i]] == server[rows[i - 1]]) {
                    String fact = "repeats the round and server of line " + lines[rows[i - 1]] + ".";
                    throw file.error(lines[rows[i]], fact, "If they are attempts or runs, set `where` to choose one.");
                }
            }
            int[] servers = Arrays.stream(rows).map(row -> server[row]).toArray();
            rounds.add(new Recorded(
                    servers, Arrays.stream(rows).mapToDouble(row -> nanos[row]).toArray()));
        }
        return new Recording(file.name(), rounds, Arrays.stream(server).max().orElseThrow() + 1, file.account());
    }

    /** Makes vm2 sort before vm10. */
    private static String withPaddedDigits(String name) {
        return DIGITS.matcher(name)
                .replaceAll(digits -> "0".repeat(20 - digits.group().length()) + digits.group());
    }

    public LatencyModel model(Consumer<String> warnings) {
        return new LatencyModel() {
            @Override
            public Rounds start(Trial trial) {
                long first = trial.random(0).nextInt(rounds.size());
                return round -> {
                    Recorded recorded = rounds.get((int) ((first + round) % rounds.size()));
                    return (server, random) -> recorded.time(server);
                };
            }

            @Override
            public void check(int firstServer, int endServer) {
                if (endServer > servers) {
                    warnings.accept(name + " records only " + Numbers.count(servers, "server")
                            + ", so those numbered from " + servers + " never reply.");
                }
            }
        };
    }
}
