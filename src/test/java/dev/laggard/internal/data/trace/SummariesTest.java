package dev.laggard.internal.data.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.HdrHistogram.DoubleHistogram;
import org.HdrHistogram.Histogram;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Percentiles, counts and buckets. Each expected share is worked out on paper. */
class SummariesTest {
    private static final Offset<Double> NOISE = within(0.005);
    private static final String SCRAPE = """
            # TYPE size_bytes histogram
            size_bytes_bucket{le="10"} 1
            size_bytes_bucket{le="+Inf"} 1
            rpc_seconds_bucket{code="200",path="/a,\\"b\\"}",le="0.1"} 40 1741090000000
            rpc_seconds_bucket{code="200",path="/a,\\"b\\"}",le="0.2"} 50.0 # {trace_id="x"} 0.15
            rpc_seconds_bucket{code="200",path="/a,\\"b\\"}",le="+Inf"} 60
            {"rpc_seconds_bucket",le="0.4",code="500",path="/c",} 4e1
            {"rpc_seconds_bucket",le="+Inf",code="500",path="/c",} 40
            """;

    static String hlog(String tag, int digits, long... values) {
        Histogram histogram = new Histogram(digits);
        Arrays.stream(values).forEach(histogram::recordValue);
        return line(tag, histogram);
    }

    static String line(String tag, Histogram histogram) {
        ByteBuffer bytes = ByteBuffer.allocate(histogram.getNeededByteBufferCapacity());
        return line(tag, bytes, histogram.encodeIntoCompressedByteBuffer(bytes));
    }

    private static String line(String tag, ByteBuffer bytes, int length) {
        byte[] encoded = new byte[length];
        bytes.get(0, encoded);
        return tag + "0.127,1.007,2.769," + Base64.getEncoder().encodeToString(encoded) + "\n";
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "percentile,t/0,10/50,20/99.9,30/100,40 |",
                "percentile,t/%,ms/0,10/50,20/99.9,30/100,40 |",
                ",0/0.0,10.0/0.5,20.0/0.999,30.0/1.0,40.0 | percentile-column = 0",
                "t,quantile/10,0/20,0.5/30,0.999/40,1 |",
                "Percentile,t/100%,40/99.9%,30/50%,20/0%,10 |",
                "stat,t/min,10/p50,20/p999,30/max,40 |",
                ",t/count,500.0/mean,20.0/std,5.0/min,10.0/50%,20.0/99.9%,30.0/max,40.0 |",
                "{\"count\":500,\"mean\":20,\"min\":10,\"50%\":20,\"99.9%\":30,\"max\":40} |",
                "a;b/0;10/50;20/99,9;30/100;40 | percentile-column = a",
                "run,percentile,t/a,0,10/b,0,1/a,50,20/b,50,2/a,99.9,30/a,100,40 | where { run = a }",
            })
    void timeIsLinearBetweenPercentiles(String lines, String settings) {
        ReadTrace reading = ReadTrace.of(lines.replace('/', '\n'), "unit = ms\n" + Objects.toString(settings, ""));
        assertThat(reading.misses(12)).isCloseTo(0.9, NOISE);
        assertThat(reading.misses(25)).isCloseTo(0.2505, NOISE);
        assertThat(reading.warnings()).isEmpty();
        assertThat(reading.trace().doubtAboutDeadline(1)).isEmpty();
        assertThat(reading.trace().doubtAboutDeadline(50_000_000)).isEmpty();
    }

    @Test
    void beyondTheLastPercentilesTimeStaysAndADeadlineIsInDoubt() {
        ReadTrace reading = ReadTrace.of("percentile,t\np50,10\np90,20\n", "unit = ms");
        assertThat(DoubleStream.of(9.9, 10, 19.99, 20).map(reading::misses).toArray())
                .containsExactly(new double[] {1, 0.5, 0.1, 0}, NOISE);
        assertThat(reading.trace().doubtAboutDeadline(9_000_000).orElseThrow())
                .contains("below the first percentile", "50%");
        assertThat(reading.trace().doubtAboutDeadline(15_000_000)).isEmpty();
        assertThat(reading.trace().doubtAboutDeadline(25_000_000).orElseThrow()).contains("past the last", "10%");
    }

    @Test
    void countsWeighTheirRows() {
        assertThat(ReadTrace.of(",count\n1.5,1\n3.0,3\n", "unit = ms").misses(2))
                .isCloseTo(0.75, NOISE);
        assertThat(ReadTrace.of("t,frequency\n1,0.25\n2,0\n3,0.75\n", "unit = ms")
                        .misses(2))
                .isCloseTo(0.75, NOISE);
        ReadTrace reading =
                ReadTrace.of("n,t,ok\n6,3,1\n1,1,1\n3,1,0\n", "unit = ms, count-column = n, succeeded { ok = 1 }");
        assertThat(reading.misses(2)).isCloseTo(0.9, NOISE);
        assertThat(reading.note()).contains("10 samples, 3 failed");
    }

    @Test
    void prometheusSeriesAreAddedWhateverTheirBounds() {
        ReadTrace all = ReadTrace.of(SCRAPE, "");
        // By 150 ms: 45 of the first series' 60, and 15 of the second's 40.
        assertThat(all.misses(150)).isCloseTo(0.4, NOISE);
        assertThat(all.warning()).contains("succeeded { code");
        assertThat(all.note()).contains("100 samples, 10 failed", "where { path");
        assertThat(all.trace().doubtAboutDeadline(500_000_000).orElseThrow()).contains("last bucket");
        assertThat(ReadTrace.of(SCRAPE, "succeeded { code = 200 }").misses(150)).isCloseTo(0.55, NOISE);
        assertThat(ReadTrace.of(SCRAPE, "where { path = \"/a,\\\"b\\\"}\" }, failed = skip")
                        .misses(150))
                .isCloseTo(0.1, NOISE);
        assertThat(ReadTrace.of(SCRAPE, "failed = keep").misses(400)).isZero();
        assertThatThrownBy(() -> ReadTrace.of(SCRAPE, "column = size_bytes")).hasMessageContaining("no unit of time");
        assertThatThrownBy(() -> ReadTrace.of(SCRAPE + SCRAPE, "")).hasMessageContaining("t.csv:10: repeats a bucket");
        assertThatThrownBy(() -> ReadTrace.of(SCRAPE.replace("size_bytes", "gc_seconds"), ""))
                .hasMessageContaining("one of: gc_seconds, rpc_seconds");
    }

    @Test
    void allOfAnHlogsIntervalsAreAddedWhateverTheirPrecision() {
        String log = hlog("Tag=a,", 3, 10, 20, 30) + hlog("Tag=b,", 0, 40);
        // With no significant digits, 40 is anywhere from 32 to 63.
        assertThat(ReadTrace.of(log, "unit = ms").misses(20)).isCloseTo(0.5, NOISE);
        assertThat(ReadTrace.of(log, "unit = ms").misses(47.5)).isCloseTo(0.125, NOISE);
        assertThat(ReadTrace.of(log, "unit = ms, where { tag = a }").misses(20)).isCloseTo(1 / 3.0, NOISE);
        assertThatThrownBy(() -> ReadTrace.of(log, "")).hasMessageContaining("Set unit");
    }

    @Test
    void anHlogMayHoldDoubles() {
        DoubleHistogram histogram = new DoubleHistogram(3);
        DoubleStream.of(0.001, 0.002, 0.003, 0.5).forEach(histogram::recordValue);
        ByteBuffer bytes = ByteBuffer.allocate(histogram.getNeededByteBufferCapacity());
        assertThat(ReadTrace.of(line("", bytes, histogram.encodeIntoCompressedByteBuffer(bytes)), "unit = s")
                        .misses(2.5))
                .isCloseTo(0.5, NOISE);
    }

    @Test
    void wrk2GivesItsRecordedSpectrumAndWarnsOfErrors() {
        String text = ReaderContractTest.own("wrk2.txt").replace("  151 requests in", """
                  Latency Distribution (HdrHistogram - Uncorrected Latency (measured without taking delayed starts into account))
                       0.100     1.000000           50          inf
                  Socket errors: connect 0, read 0, write 0, timeout 10
                  Non-2xx or 3xx responses: 30
                  150 requests in""");
        assertThat(ReadTrace.of(text, "").misses(6.864)).isCloseTo(0.3, NOISE);
        assertThat(ReadTrace.of(text, "").warning()).contains("40 of its 160 requests (25%) failed");
        assertThat(ReadTrace.of("Running 1s test @ x\n  Latency Distribution\n  50%  500.00us\n  99%  1.50ms\n", "")
                        .misses(1))
                .isCloseTo(0.255, NOISE);
    }

    @Test
    void anHgrmMayBeCsvOrHaveDecimalCommas() {
        String text = ReaderContractTest.own("sparse.hgrm");
        assertThat(ReadTrace.of(text.replace('.', ','), "unit = ms").misses(50)).isCloseTo(0.4, NOISE);
        assertThat(ReadTrace.of(text.replaceAll("(?m)^ +|^#.*", "").replaceAll(" +", ","), "unit = ms")
                        .misses(50))
                .isCloseTo(0.4, NOISE);
        assertThatThrownBy(() -> ReadTrace.of(text + text, "unit = ms")).hasMessageContaining("only one histogram");
    }

    @Test
    void locustsRowsCanBeChosenAndItsFailuresAreNamed() {
        String text = ReaderContractTest.own("locust_stats.csv");
        assertThat(ReadTrace.of(text, "").warning()).contains("18 of its 1,700 requests (1.06%) failed");
        assertThat(ReadTrace.of("100%,50%,Name,Request Count\n8,4,Aggregated,9\n", "")
                        .misses(6))
                .isCloseTo(0.25, NOISE);
        assertThat(ReadTrace.of(text, "where { Name = /checkout }").misses(280)).isCloseTo(0.5, NOISE);
        // All 120 of /checkout are slower than 80 ms, and none of the 40 of /help.
        assertThat(ReadTrace.of(text, "where { Name = [/checkout, /help] }").misses(80))
                .isCloseTo(0.75, NOISE);
        assertThat(ReadTrace.of(
                                "\"Name\",\"# requests\",\"50%\",\"90%\",\"100%\"\n\"GET /\",0,\"N/A\",\"N/A\",\"N/A\"\n\"Total\",9,4,8,9\n",
                                "")
                        .misses(6))
                .isCloseTo(0.3, NOISE);
        assertThatThrownBy(() -> ReadTrace.of("Timestamp,Name,50%,Total Request Count\n1,Aggregated,3,4\n", ""))
                .hasMessageContaining("_stats.csv");
    }
}
