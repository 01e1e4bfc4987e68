package dev.laggard.internal.data.trace;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.Laggard;
import dev.laggard.Scenario;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same three times, saved in the ways that people save them. */
class TraceFormsTest {
    private static final String CLEAN = "id,latency,host\n1,12.5,a\n2,7,b\n3,1234.25,c\n";

    private final List<String> warnings = new ArrayList<>();

    private double[] read(byte[] bytes, String column, boolean inMillis) {
        ReadTrace reading =
                ReadTrace.of(bytes, (column == null ? "" : "column = " + column) + (inMillis ? "\nunit = ms" : ""));
        warnings.addAll(reading.warnings());
        return reading.millis();
    }

    private double[] read(String text, String column) {
        return read(text.getBytes(UTF_8), column, true);
    }

    static Stream<byte[]> encodings() {
        String accented = "\uFEFF" + CLEAN.replace("host", "hôte");
        return Stream.of(
                accented.getBytes(UTF_8),
                accented.getBytes(UTF_16LE),
                accented.getBytes(UTF_16BE),
                CLEAN.getBytes(UTF_16LE),
                CLEAN.getBytes(UTF_16BE),
                accented.getBytes(Charset.forName("UTF-32LE")),
                CLEAN.replace("7,b", "7000 µs,é").getBytes(Charset.forName("windows-1252")),
                CLEAN.replace("host", "узел").getBytes(Charset.forName("windows-1251")),
                Fixtures.gzip(accented.getBytes(UTF_16LE)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("encodings")
    void everyEncodingGivesTheSameTimes(byte[] bytes) {
        assertThat(read(bytes, "latency", true)).containsExactly(12.5, 7, 1234.25);
    }

    static Stream<String> namedLayouts() {
        return Stream.of(
                CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.strip(),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', '\t').replace('.', ','),
                "sep=;\n" + CLEAN.replace(',', ';'),
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replace(",a", ",\"a, \"\"b\"\"\nc\""),
                CLEAN.replace(",", " , "),
                CLEAN.replace("\n", ",\n"),
                "Load test, March 2024\n\n" + CLEAN,
                "Latency,,\nExported,2024,\n" + CLEAN,
                "# don't \"edit\n" + CLEAN.replace("\n2", "\n# note\n2"),
                CLEAN.replace("\n", "\n\n,,\n"),
                CLEAN.replace("latency", " LATENCY\u00a0"),
                CLEAN.replace("12.5", "12.5 ms").replace("7,", "0.007s,"),
                CLEAN.replace("1234.25", "\"1,234.25\""),
                "id;latency\n1;12,5\n2;7\n3;1.234,25\n",
                "id;latency\n1;12,500\n2;7,000\n3;1234,250\n",
                CLEAN.replace("\n3", "\nid,latency,host\n3"),
                "latency\n12,5\n7\n1234,25\n",
                "[{\"latency\": 12.5, \"n\": 1}, {\"n\": 2, \"latency\": 7}, {\"latency\": \"1.23425 s\"}]",
                "{\"latency\": 12.5}\n{\"latency\": 7}\r\n\n{\"latency\": 1234.25}",
                "{\"runs\": 3, \"latency\": [12.5, 7, 1234.25]}",
                "{\"runs\": [{\"latency\": 12.5}, {\"latency\": 7}, {\"latency\": 1234.25}], \"n\": 3}");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("namedLayouts")
    void everyLayoutGivesTheSameTimes(String text) {
        assertThat(read(text, "latency")).containsExactly(12.5, 7, 1234.25);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest(name = "{index}")
    @ValueSource(
            strings = {
                "12.5\n7\n1234.25",
                "time\n12.5\n7\n1.23425e3\n",
                "12,5\n7\n1234,25\n",
                "12.5 ms\n7 ms\n1234.25 ms\n",
                "[12.5, 7, 1234.25]",
                "host,time\na,12.5\nb,7\nc,1234.25\n",
                "step,time\ntotal,12.5\nlogin,7\ntotal,1234.25\n",
                ",time\n0,12.5\n1,7\n2,1234.25\n",
                "My run\nhost;time\na;12,5\nb;7\nc;1 234,25\n",
            })
    void theOnlyNumericColumnNeedsNoName(String text) {
        assertThat(read(text, null)).containsExactly(12.5, 7, 1234.25);
    }

    @Test
    void blankAndNaCellsAreSkippedWithOneWarningThatCountsThem() {
        assertThat(read("id,t\n1,NA\n2,3\n3,\n4,n/a\n5,#N/A\n6,4\n", "t")).containsExactly(3, 4);
        assertThat(warnings).containsExactly("t.csv: skipped 4 blank or NA cells, the first on line 2.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '\'',
            value = {
                "t/12/\"1,234\"/15 | t | t.csv:3: | ambiguous",
                "t/1,234/2,345 | | t.csv:2: | ambiguous",
                "12.5/1,234/15 | | t.csv:2: | ambiguous",
                "1,234/2,345 | | t.csv:1: | several numeric columns",
                "a,b/1,2/3,4 | | t.csv:2: | several numeric columns",
                "a;t/x;1,5/y;1.234 | t | t.csv:3: | ambiguous",
                "a,t/x,1/y,1,234/z,2 | t | t.csv:3: | 3 cells",
                "t/1/-2 | t | t.csv:3: | negative",
                "t/1/timeout/3 | | t.csv:3: | not a number",
                "t/timeout/1/3 | t | t.csv:2: | not a number",
                "t/1/#DIV0/#VALUE!/2 | t | t.csv:4: | not a number",
                "t/1/-Infinity | t | t.csv:3: | not a number",
                "t/1/5 kg | t | t.csv:3: | not a number",
                "t,a/1,x/2,\"y/3,z/4,w | t | t.csv:3: | quote",
                "latency/1/2 | latncy | t.csv: | Did you mean \"latency\"",
                "t/NA | t | t.csv: | no measurements",
                "id,t | t | t.csv: | no rows",
                "id,t/1,2/2,3/Total,5/Average:,2.5 | t | t.csv:4: | summary",
                "'' | | t.csv: | no rows",
                "[1,/2,/oops] | | t.csv:3: | JSON",
            })
    void whatIsAmbiguousOrWrongIsRefusedWithItsLine(String lines, String column, String place, String cause) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n'), column))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(place)
                .hasMessageContaining(cause);
    }

    @Test
    void aRecordedRowNeedsItsRoundAndServer(@TempDir Path folder) {
        Cli cli = new Cli(folder);
        cli.write("r.csv", "round,server,t\n-,-,-\n0,0,1\n");
        assertThat(cli.refusal("""
                servers = 1, deadline = 1s
                latency { type = trace, file = r.csv, unit = ms, column = t, round-column = round, server-column = server }
                """)).contains("r.csv:2:", "blank or NA");
    }

    @Test
    void timesNeedAUnitFromTheCellOrTheScenario() {
        assertThat(read("2s\n3 ms\n".getBytes(UTF_8), null, false)).containsExactly(2000, 3);
        assertThatThrownBy(() -> read("t\n2\n".getBytes(UTF_8), null, false))
                .hasMessageContaining("t.csv:2: \"2\" has no unit");
    }

    @ParameterizedTest
    @CsvSource({
        "azure-vm-noise-postgres-ms.csv, 'column = value, unit = ms', 2.331ms",
        "jmeter-filewithtransactions.csv, 'column = elapsed, unit = ms', 1142ms",
        "hdrhistogram-example1.hgrm, 'unit = ms', 11.167ms",
        "llmperf-replicate_70b.json, 'column = end_to_end_latency_s, unit = s', 12.371s",
    })
    void halfOfARealTraceMissesItsMedian(String name, String settings, String median) {
        assertThat(stragglerRate(Fixtures.publicData("latency/" + name), settings, median))
                .isCloseTo(0.5, within(0.02));
    }

    @Test
    void aRealTracesTimesAtTheDeadlineCount() throws IOException {
        Path file = Fixtures.publicData("latency/azure-vm-noise-postgres-ms.csv");
        double above = Files.readAllLines(file).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(0, line.indexOf(','))) > 2.331 ? 1 : 0)
                .average()
                .orElseThrow();
        assertThat(stragglerRate(file, "column = value, unit = ms", "2.331ms")).isCloseTo(above, within(0.005));
    }

    @Test
    void timesAtTheDeadlineCount(@TempDir Path folder) {
        assertThat(stragglerRate(new Cli(folder).write("t.csv", "2.33\n2.331\n2.331\n2.332\n"), "unit = ms", "2.331ms"))
                .isCloseTo(0.25, within(0.005));
    }

    private static double stragglerRate(Path file, String settings, String deadline) {
        Scenario scenario = Laggard.parse("servers = 1000, latency { type = trace, %s }".formatted(settings))
                .set("latency.file", file)
                .set("deadline", deadline);
        return Laggard.run(scenario).summary(0, "bacc").stragglerRate();
    }
}
