package dev.laggard.internal.data.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.internal.data.fit.Observed;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every reader must do, on a file of each tool. */
@Slow
class ReaderContractTest {
    /** A file, and a deadline in milliseconds that some of its requests meet and some miss. */
    record Example(String tool, String text, String settings, double deadline) {
        @Override
        public String toString() {
            return tool;
        }
    }

    private static final String SPLINTERS =
            "{|}|[|]|\"|,|;|\t|\n|=|.|-|<|>|&|#|\\|%|1e999|0|NaN|inf|null|99999999999999999999| |\0|KO|<!DOCTYPE a [|+Inf|1e300";

    private static final List<Example> EXAMPLES = List.of(
            new Example("JMeter's CSV", own("jmeter.csv"), "", 100),
            new Example("JMeter's XML", own("jmeter-nested.xml"), "", 200),
            new Example("k6's CSV", own("k6.csv"), "", 50),
            new Example("k6's JSON", own("k6.json"), "", 80),
            new Example("vegeta's CSV", own("vegeta.csv"), "", 30),
            new Example("vegeta's JSON", ToolVersionsTest.VEGETA_JSON, "", 20),
            new Example("hey's CSV", ToolVersionsTest.HEY, "", 20),
            new Example("oha's CSV", own("oha.csv"), "", 40),
            new Example("Gatling's log", own("gatling-simulation.log"), "", 150),
            new Example("ping's output", own("ping.txt"), "", 40),
            new Example("Locust's statistics", own("locust_stats.csv"), "", 110),
            new Example("wrk2's output", own("wrk2.txt"), "", 7),
            new Example("HdrHistogram's percentiles", own("sparse.hgrm"), "unit = ms", 50),
            new Example(
                    "HdrHistogram's log",
                    SummariesTest.hlog("", 3, 10, 20, 30) + SummariesTest.hlog("", 2, 40, 5000),
                    "unit = ms",
                    25),
            new Example("a Prometheus histogram", own("prometheus.txt"), "", 100),
            new Example("Spark's event log", own("spark-events"), "", 2500),
            new Example("Slurm's sacct", own("sacct-parsable.txt"), "", 3_600_000),
            new Example("Slurm's sacct", own("sacct-raw.txt"), "", 3_600_000),
            new Example("Slurm's sacct", JobsTest.FIXED_WIDTHS, "", 90_000),
            new Example(
                    "lines that match the pattern",
                    own("lambda.log"),
                    "pattern = \"Duration: (?<time>[0-9.]+ ms)\"",
                    250),
            new Example("a table", own("hyperfine.json"), "column = times, unit = s, succeeded.exit_codes = 0", 200),
            new Example("a table", own("jmh-sample.json"), "column = rawDataHistogram, unit = ms", 12),
            new Example("a table", own("percentiles.csv"), "unit = ms", 32),
            new Example("a table", own("value-count.csv"), "unit = ms", 20),
            new Example("a table", own("start-end.csv"), "unit = ms, start-column = start", 100),
            new Example("a table", own("pandas-timedelta.csv"), "", 25));

    static List<Example> examples() {
        return EXAMPLES;
    }

    static String own(String name) {
        try {
            return Files.readString(Fixtures.resource("traces/ordinary/" + name), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void everyReaderHasAnExample() {
        assertThat(Tool.ALL.stream().map(Tool::name).filter(name -> !name.isEmpty()))
                .hasSameElementsAs(EXAMPLES.stream().map(Example::tool).toList());
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theNoteNamesTheToolTheUnitAndTheCounts(Example example) {
        assertThat(ReadTrace.of(example.text(), example.settings()).note())
                .matches("t\\.csv: read as " + example.tool()
                        + ", from .+, in (ns|ms|s|the cells' own units): \\d.* left out\\..*");
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theWayItWasSavedChangesNothing(Example example) {
        String text = example.text();
        ReadTrace clean = ReadTrace.of(text, example.settings());
        assertThat(clean.misses(example.deadline())).isBetween(0.05, 0.95);
        assertThat(List.of(
                        text.replace("\n", "\r\n").getBytes(UTF_8),
                        text.replace('\n', '\r').getBytes(UTF_8),
                        text.stripTrailing().getBytes(UTF_8),
                        ("\n" + text + "\n\n").getBytes(UTF_8),
                        ("\uFEFF" + text).getBytes(UTF_8),
                        text.getBytes(Charset.forName("UTF-16")),
                        Fixtures.gzip(text.getBytes(UTF_8))))
                .allSatisfy(saved -> assertThat(ReadTrace.of(saved, example.settings()))
                        .usingRecursiveComparison()
                        .isEqualTo(clean));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void keepingOrSkippingTakesExactlyTheFailuresOutOfTheLost(Example example) {
        Times lost = ReadTrace.of(example.text(), example.settings()).trace().times();
        ReadTrace skipping = ReadTrace.of(example.text(), example.settings() + "\nfailed = skip");
        Times skipped = skipping.trace().times();
        Times kept = ReadTrace.of(example.text(), example.settings() + "\nfailed = keep")
                .trace()
                .times();
        assertThat(List.of(skipped.lost(), kept.lost())).containsOnly(0.0);
        assertThat(skipped.size()).isCloseTo(lost.size() - lost.lost(), within(1e-9));
        // A packet that never came back has no time to keep.
        assertThat(kept.size())
                .isCloseTo(example.tool().startsWith("ping") ? skipped.size() : lost.size(), within(1e-9));
        double replies = 1 - lost.lost() / lost.size();
        assertThat(replies * (1 - skipping.misses(example.deadline())))
                .isCloseTo(
                        1 - ReadTrace.of(example.text(), example.settings()).misses(example.deadline()), within(0.01));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void aWhereThatCannotBeMetIsRefused(Example example) {
        assertThatThrownBy(() -> ReadTrace.of(example.text(), example.settings() + "\nwhere { colour = red }"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("t.csv");
    }

    @Property(seed = "1", tries = 6000)
    void aCutOrScrambledFileGivesTimesOrAClearRefusal(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> others = List.of(
                own("times.npy"),
                "{\"t\":{\"0\":1.5,\"1\":2.5},\"count\":{\"0\":3,\"1\":4}}",
                "{\"columns\":[\"t\"],\"index\":[0,1],\"data\":[[1.5],[2.5]]}",
                "{\"schema\":{\"fields\":[]},\"data\":[{\"index\":0,\"t\":1.5}]}",
                "{\"0\":{\"t\":1.5},\"1\":{\"t\":2.5}}",
                "\"a\" \"t\"\n\"1\" \"x y\" 1.5\n\"2\" \"z\" 2.5\n",
                ",0,1,2\n0,1.5,2.5,3.5\n",
                "[1.5ms 2ms 1m2s]\n",
                ",t\ncount,4\nmean,2\nmin,1\n50%,2\nmax,3\n");
        int choice = random.nextInt(EXAMPLES.size() + others.size());
        boolean other = choice >= EXAMPLES.size();
        byte[] damaged = damaged(
                other
                        ? others.get(choice - EXAMPLES.size())
                        : EXAMPLES.get(choice).text(),
                random);
        String settings = (other ? "unit = ms" : EXAMPLES.get(choice).settings()) + "\nfailed = "
                + List.of("lost", "skip", "keep").get(random.nextInt(3));
        try {
            Times times = ReadTrace.of(damaged, settings).trace().times();
            assertThat(times.size()).isPositive().isFinite();
            assertThat(Fixtures.draws(times.model(), 0, 1, 20)[0]).doesNotContain(Double.NaN);
            assertThat(Observed.of(times).times()).isSorted();
        } catch (BadInputException refusal) {
            assertThat(refusal.getMessage()).startsWith("t.csv").doesNotContain("java.lang", "\n", "\0");
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError(settings + "\n" + new String(damaged, ISO_8859_1), e);
        }
    }

    private static byte[] damaged(String whole, Random random) {
        String[] splinters = SPLINTERS.split("\\|", -1);
        StringBuilder text = new StringBuilder(whole);
        for (int blows = 1 + random.nextInt(3); blows > 0 && !text.isEmpty(); blows--) {
            int at = random.nextInt(text.length());
            int from = random.nextInt(text.length());
            switch (random.nextInt(5)) {
                case 0 -> text.setLength(at);
                case 1 -> text.setCharAt(at, (char) random.nextInt(256));
                case 2 -> text.delete(at, at + random.nextInt(200));
                case 3 -> text.insert(at, text.substring(from, Math.min(text.length(), from + random.nextInt(200))));
                default -> text.replace(at, at + random.nextInt(5), splinters[random.nextInt(splinters.length)]);
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }
}
