package dev.laggard.internal.data.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.internal.base.config.Wording;
import dev.laggard.internal.data.table.Source;
import dev.laggard.settings.DataFile;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.workload.InputSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What pandas, NumPy, R and Go write, as traces and as inputs. */
class ProgramOutputTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "{index}")
    @ValueSource(
            strings = {
                "0\n12.5\n7.0\n62500.0\n",
                "0,\n12.5,\n7.0,\n62500.0,\n",
                ",0,\n0,12.5,\n1,7,\n2,62500,\n",
                ",0,1,2\nt,12.5,7.0,62500.0\n",
                " t\n0 12.5\n1 7.0\n2 62500.0\n",
                "Unnamed: 0,t\n0,12.5\n1,7\n2,62500\n",
                "{\"0\":12.5,\"1\":7.0,\"5\":62500.0}",
                "{\"t\":{\"0\":12.5,\"1\":7.0,\"2\":62500.0},\"host\":{\"0\":\"a\",\"1\":\"b\",\"2\":\"c\"}}",
                "{\"0\":{\"t\":12.5},\"1\":{\"t\":7.0},\"2\":{\"t\":62500.0}}",
                "{\"columns\":[\"t\"],\"index\":[0,1,2],\"data\":[[12.5],[7.0],[62500.0]]}",
                "{\"name\":null,\"index\":[0,1,2],\"data\":[12.5,7.0,62500.0]}",
                "{\"schema\":{\"fields\":[]},\"data\":[{\"index\":0,\"t\":12.5},{\"index\":1,\"t\":7},{\"index\":2,\"t\":62500}]}",
                "[\"P0DT0H0M0.0125S\",\"P0DT0H0M0.007S\",\"P0DT0H1M2.5S\"]",
                "w,t\n3,0 days 00:00:00.012500\n1,0 days 00:00:00.007000\n2,0 days 00:01:02.500000\n",
                "0:00:00.012500\n0:00:00.007000\n0:01:02.500000\n",
                "at,t\n00:00:01,12.5\n00:00:02,7\n00:00:03,62500\n",
                "# latency\n1.250000000000000000e+01\n7.000000000000000000e+00\n6.250000000000000000e+04\n",
                "\"x\"\n\"1\" 12.5\n\"2\" 7\n\"3\" 62500\n",
                "\"host\" \"t\"\n\"1\" \"a \\\"b\" 12.5\n\"2\" \"c\" 7\n\"3\" \"d\" 62500\n",
                "\"host\" \"t\"\n\"a\" 12.5\n\"c\" 7\n\"d\" 62500\n",
                "host t\na 12.5\nc 7\nd 62500\n",
                "\"t\"\n\"1\",12.5\n\"2\",7\n\"3\",62500\n",
                "t\n1\t12.5\n2\t7\n3\t62500\n",
                "\"\";\"t\"\n\"1\";12,5\n\"2\";7\n\"3\";62500\n",
                "12.5ms\n7000µs\n1m2.5s\n",
                "n,t,bytes\n9,12.5ms,100\n4,7ms,200\n5,0h1m2.5s,300\n",
                "[12.5ms 7ms 1m2.5s]\n",
                "12.5,7,62500\n",
                "12.5 7 62500",
                "latency;12,5;7;62500\r\n",
                ",0,1,2\n0,12.5,7.0,62500.0\n",
            })
    void eachGivesTheSameTimes(String text) {
        ReadTrace reading = ReadTrace.of(text, "unit = ms");
        assertThat(reading.millis()).containsExactly(12.5, 7, 62_500);
        assertThat(reading.warnings()).isEmpty();
    }

    @ParameterizedTest(name = "{index}")
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '\'',
            value = {
                "# id t/1 12.5/2 7 | column = t",
                "# id,t/1,12.5/2,7 | column = t",
                ",id,t/0,4,12.5/1,9,7 | column = 2",
                "\"id\" \"t\"/\"1\" 4 12.5/\"2\" 9 7 | column = 2",
                "0,1/4.0,12.5/9.0,7.0 | column = 1",
                "{\"t\":{\"a\":12.5,\"b\":7}} | column = t",
                "[[4,12.5],[9,7]] | column = 1",
                "{\"ok\":[true,false,true],\"t\":[12.5,1,7]} | succeeded { ok = true }, failed = skip",
                "{\"t\":12.5,\"r\":{\"s\":200}}/{\"t\":1,\"r\":{\"s\":500}}/{\"t\":7,\"r\":{\"s\":200.0}} | where { r.s = 200 }",
                "a,b/1741100800000000001,1741100800012500001/1741100800000000129,1741100800007000129 | start-column = a, unit = ns",
                "a,b/1741100800.1,1741100800.1125/1741100800.2,1741100800.207 | start-column = a, unit = s",
                "n,a,b/5,2025-03-04T23:59:59.99Z,2025-03-05T01:00:00.0025+01:00/3,2025-03-04 10:00:00 +0000 UTC,2025-03-04 10:00:00.007 +0000 UTC | start-column = a",
            })
    void columnsAreFoundByNameOrNumber(String lines, String settings) {
        ReadTrace reading = ReadTrace.of(lines.replace('/', '\n'), "unit = ms, " + settings);
        assertThat(reading.millis()).containsExactly(12.5, 7);
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void theNumberedHeaderIsMentionedAndCanBeOverruled() {
        assertThat(ReadTrace.of("0\n1.5\n", "unit = ms").note()).contains("header");
        assertThat(ReadTrace.of("0\n1.5\n", "unit = ms, header = false").millis())
                .containsExactly(0, 1.5);
        assertThat(ReadTrace.of("0\n3\n0\n", "unit = ms, header = true").millis())
                .containsExactly(3, 0);
    }

    @Test
    void infMeansNeverEvenInTheFirstRow() {
        double never = Double.POSITIVE_INFINITY;
        assertThat(ReadTrace.of("inf\n1\nInfinity\n+Inf\n", "unit = ms, failed = keep")
                        .millis())
                .containsExactly(never, 1, never, never);
    }

    @Test
    void aFileIsOpenedOnceAndNeverAskedItsLengthSoItMayBeAPipe() throws IOException {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.write(Fixtures.gzip("1\n".getBytes(UTF_8)));
        members.write(Fixtures.gzip("2\n".getBytes(UTF_8)));
        InputStream pipe = new FilterInputStream(new ByteArrayInputStream(members.toByteArray())) {
            @Override
            public int available() throws IOException {
                throw new IOException("Illegal seek");
            }
        };
        DataFile file = new DataFile() {
            @Override
            public String name() {
                return "pipe";
            }

            @Override
            public InputStream open() {
                return pipe;
            }

            @Override
            public <T> T parse(Class<T> type, Object options, Parser<T> parser) {
                throw new UnsupportedOperationException();
            }
        };
        try (Source source = new Source(file, Wording.SCENARIO, warning -> {})) {
            assertThat(source.head()).isEqualTo("1\n2\n");
        }
    }

    @Test
    void aRowMayBeLongerThanTheStartThatIsLookedAt() {
        assertThat(ReadTrace.of("12.25,".repeat(300_000) + "7\n", "unit = ms").millis())
                .hasSize(300_001)
                .endsWith(12.25, 7);
    }

    private static byte[] npy(String type, boolean fortran, String shape, Consumer<ByteBuffer> data) {
        byte[] header = "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n"
                .formatted(type, fortran ? "True" : "False", shape)
                .getBytes(UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
        data.accept(bytes.put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
                .putShort((short) header.length)
                .put(header));
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    @Test
    void everyTypeOfNpyIsRead() {
        assertThat(List.of(
                        npy("'<f4'", false, "(2,)", bytes -> bytes.putFloat(2).putFloat(200)),
                        npy(
                                "'<f2'",
                                false,
                                "(2, 1)",
                                bytes -> bytes.putShort((short) 0x4000).putShort((short) 0x5a40)),
                        npy(
                                "'>i4'",
                                false,
                                "(1, 2)",
                                bytes -> bytes.order(ByteOrder.BIG_ENDIAN)
                                        .putInt(2)
                                        .putInt(200)),
                        npy("'|u1'", false, "(2,)", bytes -> bytes.put((byte) 2).put((byte) 200)),
                        npy(
                                "'<m8[us]'",
                                false,
                                "(2,)",
                                bytes -> bytes.putLong(2_000).putLong(200_000)),
                        npy(
                                "[('n', '|i1'), ('t', '<m8[ms]')]",
                                false,
                                "(2,)",
                                bytes -> bytes.put((byte) 9)
                                        .putLong(2)
                                        .put((byte) 4)
                                        .putLong(200))))
                .allSatisfy(file ->
                        assertThat(ReadTrace.of(file, "unit = ms").millis()).containsExactly(2, 200));
        assertThat(ReadTrace.of(npy("'<f4'", false, "(1,)", bytes -> bytes.putFloat(0.05f)), "unit = s")
                        .millis())
                .containsExactly(50);
    }

    @Test
    void anNpyOfObjectsOrOfTooFewBytesIsRefused() {
        assertThatThrownBy(() -> ReadTrace.of(npy("'|O'", false, "(2,)", bytes -> {}), ""))
                .hasMessageContaining("pickle");
        assertThatThrownBy(() ->
                        ReadTrace.of(npy("'<f8'", false, "(99999999999,)", bytes -> bytes.putDouble(1)), "unit = s"))
                .hasMessageContaining("ends before");
    }

    static Stream<byte[]> inputs() {
        return Stream.concat(
                Stream.of(
                                "0,1\n1.5,-2.0\n3.0,4.0\n",
                                "# a b\n1.5e+00 -2.0e+00\n3.0e+00 4.0e+00\n",
                                "\"a\" \"b\"\n\"1\" 1.5 -2\n\"2\" 3 4\n",
                                "a b\n1 1.5 -2\n2 3 4\n",
                                "\"a\",\"b\"\n\"x\",1.5,-2\n\"y\",3,4\n",
                                "Unnamed: 0,a,b\n0,1.5,-2\n1,3,4\n",
                                "a,b\n1.5,-2\n3,4\n5",
                                "{\"a\":{\"0\":1.5,\"1\":3},\"b\":{\"0\":-2,\"1\":4}}",
                                "{\"columns\":[0,1],\"index\":[0,1],\"data\":[[1.5,-2],[3,4]]}",
                                "[{\"a\":1.5,\"b\":-2},{\"a\":3,\"b\":4}]",
                                "{\"0\":1.5,\"1\":-2}\n{\"0\":3,\"1\":4}\n",
                                "[[1.5,-2],[3,4]]",
                                "[1.5,-2]\n[3,4]\n")
                        .map(text -> text.getBytes(UTF_8)),
                Stream.of(
                        npy(
                                "'<f8'",
                                false,
                                "(2, 1, 2)",
                                bytes -> DoubleStream.of(1.5, -2, 3, 4).forEach(bytes::putDouble)),
                        npy(
                                "'<f8'",
                                true,
                                "(2, 2)",
                                bytes -> DoubleStream.of(1.5, 3, -2, 4).forEach(bytes::putDouble))));
    }

    private double[][] inputs(byte[] bytes, String settings) {
        InputSource inputs = Fixtures.plan(Cli.BASIC + "batch = 2, inputs { type = csv, file = "
                        + Fixtures.quoted(new Cli(folder).write("x", bytes)) + settings + " }")
                .point(0)
                .workload()
                .inputs();
        assertThat(inputs.largestBatch()).isEqualTo(2);
        return Arrays.stream(inputs.draw(2, new Random(1)))
                .sorted(Comparator.comparingDouble(row -> row[0]))
                .toArray(double[][]::new);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("inputs")
    void eachGivesTheSameInputs(byte[] bytes) {
        assertThat(inputs(bytes, "")).isDeepEqualTo(new double[][] {{1.5, -2}, {3, 4}});
    }

    @ParameterizedTest
    @ValueSource(strings = {"[0, 1]", "[1, 2]"})
    void underANumberedHeaderColumnsAreAllNamesOrAllNumbers(String columns) {
        assertThat(inputs(",0,1\n0,1.5,-2\n1,3,4\n".getBytes(UTF_8), ", columns = " + columns))
                .isDeepEqualTo(new double[][] {{1.5, -2}, {3, 4}});
    }
}
