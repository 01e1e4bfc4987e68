package dev.laggard.internal.data.trace;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark's event logs and Slurm's accounting, in the layouts that their versions and options give. */
class JobsTest {
    private static final double LOST = POSITIVE_INFINITY;

    static final String FIXED_WIDTHS = """
                   JobID    JobName  Partition      State    Elapsed\s
            ------------ ---------- ---------- ---------- ----------\s
            12345678_9       my job      short  COMPLETED   00:01:00\s
            12345678_9.+      batch             COMPLETED   00:01:00\s
            12345678_10      my job      short CANCELLED+   00:00:09\s
            12345678_10+      batch             CANCELLED   00:00:09\s
            12345678_10+     python             CANCELLED   00:00:08\s
            12345678_10+     my job      short OUT_OF_ME+   00:00:30\s
            12345678_[1+     my job      short    PENDING   00:00:00\s
            77+0                het      short  COMPLETED 1-00:00:01\s
            77+0.0              het             COMPLETED 1-00:00:00\s
            77+1                het      short  COMPLETED   00:02:00\s
            78                 late      short    RUNNING   09:00:00\s
            78.extern        extern               RUNNING   09:00:00\s
            """;

    private static final String PIPES = """
            JobID|JobName|State|Elapsed
            5_1|a|COMPLETED|00:00:02
            5_1.batch|batch|COMPLETED|00:00:02
            5_2|a|CANCELLED by 501|00:00:01
            5_2.extern|extern|COMPLETED|00:00:01
            5_[3-9%2]|a|PENDING|00:00:00
            6|a|COMPLETED|00:00:03
            """;

    private static String task(String event, int stage, String reason, long millis) {
        return ("{'Event':'SparkListenerTask%s','Stage ID':%d,'Task End Reason':{'Reason':'%s'},'Task Info':{'Launch Time':"
                        + "1767261600000,'Host':'n%d','Speculative':false,'Finish Time':%d,'Accumulables':[{'ID':1},{'ID':2}]}}\n")
                .formatted(event, stage, reason, stage, millis < 0 ? 0 : 1767261600000L + millis)
                .replace('\'', '"');
    }

    private static final String START = "{\"Event\":\"SparkListenerLogStart\",\"Spark Version\":\"4.0.0\"}\n";
    private static final String FIRST = START + task("End", 0, "Success", 5) + task("End", 0, "TaskKilled", -1);
    private static final String SECOND = task("End", 1, "Success", 7);

    private static byte[] zstd(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZstdOutputStream out = new ZstdOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }

    @Test
    void severalStagesGetTheNoteThatNamesWhere() {
        ReadTrace all = ReadTrace.of(FIRST + SECOND, "");
        assertThat(all.millis()).containsExactly(5, LOST, 7);
        assertThat(all.note()).contains("1 left out", "where { \"Stage ID\" = ... }");
        assertThat(all.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"\"Stage ID\" = 1", "stage = 1", "Host = n1", "\"Task Info\".Host = n1, Speculative = false"})
    void anyFieldChoosesTasks(String where) {
        assertThat(ReadTrace.of(FIRST + SECOND, "where {" + where + "}").millis())
                .containsExactly(7);
    }

    @Test
    void aKilledTaskCanBeLeftOutAndNeedsNoFinish() {
        for (String setting : List.of("failed = skip", "failed = keep", "where.Reason = Success")) {
            assertThat(ReadTrace.of(FIRST + SECOND, setting).millis()).containsExactly(5, 7);
        }
    }

    @Test
    void aLogInProgressWarnsOfItsUnfinishedTasks() {
        ReadTrace reading = ReadTrace.of(FIRST + task("Start", 1, "", -1) + SECOND.substring(0, 90), "");
        assertThat(reading.millis()).containsExactly(5, LOST);
        assertThat(reading.warning()).contains("cut off", "no end for 1 task");
    }

    @Test
    void aZstdFrameThatIsStillOpenIsReadToItsLastWholeBlock() throws IOException {
        ByteArrayOutputStream open = new ByteArrayOutputStream();
        open.write(zstd(FIRST));
        // A frame with no size, whose one raw block is not marked as the last.
        open.write(HexFormat.of().parseHex("28b52ffd0058"));
        open.write(new byte[] {(byte) (SECOND.length() << 3), (byte) (SECOND.length() >> 5), 0});
        open.write(SECOND.getBytes(UTF_8));
        ReadTrace reading = ReadTrace.of(open.toByteArray(), "");
        assertThat(reading.millis()).containsExactly(5, LOST, 7);
        assertThat(reading.warning()).contains("stops short");
    }

    @Test
    void zstdThatExpandsPastTheLimitIsRefused() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        bomb.write(HexFormat.of().parseHex("28b52ffd0058"));
        // Each block repeats a line break 128 KB times, which makes 13 GB.
        bomb.write(HexFormat.of().parseHex("0200100a".repeat(100_000)));
        assertThatThrownBy(() -> ReadTrace.of(bomb.toByteArray(), "")).hasMessageContaining("past the limit of 200 MB");
    }

    @ParameterizedTest
    @CsvSource({"4c5a34426c6f636b25, lz4", "82534e415050590000, snappy", "5a560100, lzf"})
    void sparksOtherCodecsAreRefusedByName(String start, String codec) {
        assertThatThrownBy(() -> ReadTrace.of(HexFormat.of().parseHex(start), ""))
                .hasMessageContainingAll(codec, "spark.eventLog.compression.codec=zstd");
    }

    @Test
    void aRolledFolderIsOneLog(@TempDir Path folder) throws IOException {
        Path log = Files.createDirectory(folder.resolve("eventlog_v2_app"));
        for (int part = 1; part <= 11; part++) {
            Files.write(log.resolve("events_" + part + "_app.zstd"), zstd(part == 1 ? FIRST : SECOND));
        }
        Files.createFile(log.resolve("appstatus_app.inprogress"));
        Files.writeString(log.resolve(".events_1_app.zstd.crc"), "crc");
        Path scenario = new Cli(folder)
                .write("s.conf", "servers = 4, deadline = 1s, latency { type = trace, file = eventlog_v2_app }");
        assertThat(Cli.call("check", scenario).err()).contains("12 samples, 1 failed");
        Files.delete(log.resolve("events_4_app.zstd"));
        assertThat(Cli.call("check", scenario).err()).contains("where part 4 should be");
        Files.write(log.resolve("events_9_app.zstd.compact"), zstd(START));
        assertThat(Cli.call("check", scenario).err()).contains("compacted", "2 samples, 0 failed");
    }

    static Stream<String> accountings() {
        String steps = PIPES.replaceAll("(?m)^5_(\\d)\\|.*\\n", "");
        return Stream.of(
                PIPES,
                PIPES.replace("\n", "|\n"),
                PIPES.replace('|', ','),
                PIPES.replace("|", "::"),
                PIPES.replace("JobID", "JobIDRaw"),
                PIPES.replace("Elapsed", "ElapsedRaw").replace("00:00:0", ""),
                PIPES.replace("|00:", "|"),
                PIPES.substring(PIPES.indexOf('\n') + 1),
                PIPES.replaceAll("(?m)^[^|]*\\|", ""),
                PIPES.replaceAll("(?m)^(.*)\\|(.*)$", "$2|$1"),
                PIPES.replace("Elapsed", "Start|End").replaceAll("00:00:0\\d", "2026-01-01T00:00:00|2026-01-01T$0"),
                steps.replace("6|", "5_1|a|COMPLETED|00:00:02\n5_2|a|TIMEOUT|00:00:01\n6|"),
                PIPES + "7|a|COMPL",
                withoutHeader("%-12s %10s %20s %10s \n"),
                withoutHeader("%20s %6s %-20s %10s\n"));
    }

    /** What {@code sacct --noheader} prints. */
    private static String withoutHeader(String widths) {
        return PIPES.lines()
                .skip(1)
                .map(line -> widths.formatted((Object[]) line.split("\\|", -1)))
                .collect(joining());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("accountings")
    void everyLayoutOfSacctGivesTheSameJobs(String text) {
        ReadTrace reading = ReadTrace.of(text, "");
        assertThat(reading.millis()).containsExactly(2000, LOST, 3000);
        assertThat(reading.note()).contains("sacct", "3 left out");
    }

    @Test
    void fixedWidthsCutIdsAndStatesShort() {
        ReadTrace reading = ReadTrace.of(FIXED_WIDTHS, "");
        assertThat(reading.millis()).containsExactly(60_000, LOST, LOST, 86_401_000, 120_000);
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void aStepWhoseJobHasNoRowIsRead() {
        assertThat(ReadTrace.of(PIPES + "9.0|b|COMPLETED|00:00:04\n", "").millis())
                .containsExactly(2000, LOST, 3000, 4000);
    }

    @Test
    void stepsAreReadWhenWhereNamesThemAndNotTheirJob() {
        String steps = PIPES + "6.0|a|COMPLETED|00:00:01\n6.1|b|COMPLETED|00:00:04\n6.2|b|FAILED|00:00:01\n";
        assertThat(ReadTrace.of(steps, "where.JobName = b").millis()).containsExactly(4000, LOST);
        assertThat(ReadTrace.of(steps, "where.JobName = a").millis()).containsExactly(2000, LOST, 3000);
    }

    @Test
    void aQuerysDeepPlanAndAVendorsFirstEventArePassedOver() {
        String plan = "{\"children\":[".repeat(2_000) + "]}".repeat(2_000);
        String log = "{\"Event\":\"DBCEventLoggingListenerMetadata\",\"text\":\"" + "a b ".repeat(2_000) + "\"}\n"
                + "{\"Event\":\"org.apache.spark.sql.execution.ui.SparkListenerSQLExecutionStart\",\"sparkPlanInfo\":"
                + plan + "}\n" + SECOND;
        for (String settings : List.of("", "where.Speculative = false")) {
            assertThat(ReadTrace.of(log, settings).millis()).containsExactly(7);
        }
    }

    /** Release 1.1.0 wrote the folder, but for the trace's path. It took each step for a job, and no failure for lost. */
    @Test
    void aFolderOfACorrectedReadingStillGivesItsReport(@TempDir Path folder) throws IOException {
        Cli cli = new Cli(folder);
        Path trace = Fixtures.resource("traces/ordinary/sacct-raw.txt");
        for (File stored : Fixtures.resource("traces/steps-1.1.0").toFile().listFiles()) {
            cli.write(stored.getName(), Files.readString(stored.toPath()).replace("\"TRACE\"", Fixtures.quoted(trace)));
        }
        assertThat(Cli.call("report", folder).code()).isZero();
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains(">" + Numbers.rounded(Cli.numbers(folder, "summary.csv", "mse_mean")[0], 3));
        assertThat(Cli.call("replay", folder).err()).contains("since been corrected");
    }

    @Test
    void aCancelledJobCanCountAsAReply() {
        assertThat(ReadTrace.of(PIPES, "succeeded.State = [completed, cancelled]")
                        .millis())
                .containsExactly(2000, 1000, 3000);
    }

    @Test
    void whatSacctWasNotAskedForIsNamed() {
        assertThatThrownBy(() -> ReadTrace.of("JobID|AllocCPUS|State\n1|4|COMPLETED\n", ""))
                .hasMessageContaining("--format");
        assertThatThrownBy(() -> ReadTrace.of(PIPES.replace("\n", "|\n").replace("6|a", "6|a|b"), ""))
                .hasMessageContaining("--delimiter");
        assertThat(ReadTrace.of("State|Elapsed\nCOMPLETED|00:00:01\n", "").warning())
                .contains("-X");
    }
}
