package dev.laggard.internal.data.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.settings.BadInputException;
import dev.laggard.support.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file whose meaning is in doubt gets a warning or a refusal that names the way out. */
class DoubtsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,count/5,2/3,9/4,7 | | 5 3 4 | count-column",
                "count,t/1,3/2,4/3,5 | | 3 4 5 | counts the rows",
                "t,n/1,20/2,90/3,70/4,5 | column = t | 1 2 3 4 | count-column",
                "count/4/9 | | 4 9 | something else",
                "percentile,t/50,9/90,3 | | 9 3 | percentile-column",
                ",t/0.5,3/0.9,4/0.99,9 | | 3 4 9 | percentile-column",
                "cpu,t/20%,3/50%,4/80%,9 | | 3 4 9 | percentile-column",
                ",t/12,40/15,30/11,30/19,2 | | 40 30 30 2 | value_counts",
                "status,t/200,3/503,1 | column = t | 3 1 | succeeded { status",
                "t,error/3,/1,refused | | 3 1 | succeeded { error",
                "start,end/10.5,10.7/11,11.5 | column = end | 10.7 11.5 | start-column",
                "id,note/1,a/2,b/3,c/4,d | | 1 2 3 4 | something else",
                "run,p99/a,3/b,4 | | 3 4 | sum up many",
                "latency_s/3/4 | | 3 4 | Check unit",
                "t,unit/3,ms/4,s | | 3 4 | another unit",
                "0/12/15 | | 0 12 15 | header = true",
                "[[1,2],[3,4]] | | 1 2 3 4 | set column",
                ",0,1/0,1.5,2.5 | column = 1 | 2.5 | name of a column",
                "t,x/1,a/2,b/3 | | 1 2 | cut off",
                "1.5ms/2ms/3ms/4m | | 1.5 2 3 | cut off",
                "1.5e+00/2.5e+ | | 1.5 | cut off",
            })
    void theReadingStandsWithAWarning(String lines, String settings, String times, String advice) {
        ReadTrace reading = ReadTrace.of(lines.replace('/', '\n'), "unit = ms\n" + Objects.toString(settings, ""));
        assertThat(reading.millis())
                .containsExactly(Arrays.stream(times.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(reading.warnings()).singleElement().asString().contains(advice);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t/1741100800033/1741100800213 | unit = ms | t.csv:2: | start-column",
                "t/1741100800.5/1741100801.5 | unit = ms | t.csv:2: | start-column",
                "t/2025-03-04T13:20:11Z | unit = ms | t.csv:2: | start-column",
                "a,b/2025-03-04T13:20:11Z,2025-03-04T13:20:12Z | | t.csv: | start-column",
                "a,b/5,3 | unit = ms, start-column = a | t.csv:2: | before its start",
                "a,b/0,1741100800033 | unit = ms, start-column = a | t.csv:2: | start-column",
                "a,b/2025-03-04T13:20:11Z,2025-03-04T14:20:12 | start-column = a | t.csv:2: | same kind",
                "bucket,count/0-10,5/10-20,7 | unit = ms | t.csv:2: | count-column",
                "p,t/50,9/90,3 | unit = ms, percentile-column = p | t.csv:3: | shorter time",
                "p,t/50,9/190,13 | unit = ms, percentile-column = p | t.csv:3: | from 0 to 100",
                "n,t/-1,9 | unit = ms, count-column = n | t.csv:2: | not a count",
                "s,t/no,9 | unit = ms, succeeded { s = ok }, failed = skip | t.csv: | Every request failed",
                "t/1 | where = checkout | test:1: | in braces",
                "Summary:/  Slowest: 0.1 secs/Response time histogram: | | t.csv: | -o csv",
                "<!DOCTYPE a [<!ENTITY t '5'>]>/<testResults> | | t.csv: | DOCTYPE",
                "<testResults>/<sample t='&x;'>/<a><b>/<c> </testResults> | | t.csv:2: | XML",
            })
    void whatCannotBeMeantIsRefused(String lines, String settings, String place, String cause) {
        assertThatThrownBy(() -> ReadTrace.of(lines.replaceAll("(?<!<)/", "\n"), Objects.toString(settings, "")))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(place)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Latency Distribution", "Response time histogram:", "PING times", "StartTimestamp,x"})
    void aTitleIsNotTakenForATool(String title) {
        assertThat(ReadTrace.of(title + "\nhost,t\na,3\nb,4\n", "unit = ms").millis())
                .containsExactly(3, 4);
    }

    @Test
    void secondsInNanosecondsAreNoClockReadings() {
        assertThat(ReadTrace.of("1500000000\n1200000000\n", "unit = ns").millis())
                .containsExactly(1500, 1200);
    }

    @ParameterizedTest
    @CsvSource({
        "504152311500, Parquet",
        "504b03041400, Excel",
        "d0cf11e0a1b1, Excel",
        "0000000006332e31332e35, Gatling",
        "ff917f03010106526573756c7401ff8000010c01074c6174656e6379, vegeta encode",
        "80049510, pickle"
    })
    void binaryFormatsAreRefusedByName(String start, String name) {
        assertThatThrownBy(() -> ReadTrace.of(HexFormat.of().parseHex(start), ""))
                .hasMessageContaining(name);
    }

    @Test
    void gzipThatExpandsPastTheLimitIsRefused() throws IOException {
        byte[] member = Fixtures.gzip("1\n".repeat(5_000_000).getBytes(UTF_8));
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (int i = 0; i < 21; i++) {
            joined.write(member);
        }
        assertThatThrownBy(() -> ReadTrace.of(joined.toByteArray(), "unit = ms"))
                .hasMessageContaining("past the limit of 200 MB");
    }

    @Test
    void anHlogThatExpandsPastTheLimitIsRefused() {
        String line = SummariesTest.line("", new Histogram(1, Long.MAX_VALUE, 5));
        assertThatThrownBy(() -> ReadTrace.of(line.repeat(10_000), "unit = ns"))
                .hasMessageContaining("expands past the limit");
    }

    @Test
    void aLabelStaysText() {
        String note =
                ReadTrace.of("label,t\n\"a\u001b[2J\nb\",1\nc,2\n", "unit = ms").note();
        assertThat(note).contains("\"a [2J b\" (1)");
    }
}
