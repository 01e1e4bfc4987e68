package dev.laggard.internal.present.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SearchReportTest {
    /** Server 1 is lost and the rest take 5 ms. Replication of two inputs is exact from 4 servers, and uncoded never is. */
    private static final String ONE_LOST = """
            batch = 2, servers = 4, deadline = 9ms, target-mse = 0, max-trials = 256
            schemes = [uncoded, { type = replication, label = "<b>&" }]
            latency { type = fixed-set, stragglers = [1], time = 5ms }
            """;

    @TempDir
    Path folder;

    private String find(String scenario, String flags) {
        Path file = new Cli(folder).write("scenario.conf", scenario);
        Cli.Outcome outcome = Cli.call("find", file, flags.split(" "), "--out", folder.resolve("out"), "--overwrite");
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return outcome.out();
    }

    private String page() throws IOException {
        return Files.readString(folder.resolve("out/report.html"));
    }

    @Test
    void theTerminalAndThePageOpenWithWhoNeedsTheFewestServers() throws IOException {
        assertThat(find(ONE_LOST, "--least servers --to 16"))
                .startsWith("<b>& meets the target with the fewest servers: 4.")
                .contains(
                        "uncoded was not shown to meet the target anywhere in the range",
                        "a smaller, lucky N may exist")
                .doesNotContain("end of the range searched");
        String first = page();
        assertThat(first.substring(0, first.indexOf("<script>")))
                .contains(
                        "<div class=\"finding\"><p class=\"answer\">&lt;b&gt;&amp; meets the target with the fewest servers: 4.")
                .doesNotContain("<b>");
        Files.delete(folder.resolve("out/report.html"));
        assertThat(Cli.call("report", folder.resolve("out")).code()).isZero();
        assertThat(page()).isEqualTo(first);
    }

    @Test
    void anAnswerAtTheRangesEndSaysWhichWayToWidenIt() {
        String alone = ONE_LOST + "schemes = [replication]";
        assertThat(find(alone, "--least servers --from 6 --to 16"))
                .startsWith("replication needs 6 servers to meet the target")
                .contains("the end of the range searched, so a smaller value may do: lower --from");
        assertThat(find(alone, "--most latency.time --from 1ms --to 8ms"))
                .startsWith("replication meets the target up to latency.time = 8ms")
                .contains("a larger value may do: raise --to");
    }

    @Test
    void aSweepGivesEachPointsAnswerAndCountsThoseWithNone() {
        assertThat(find(
                        ONE_LOST + "schemes = [uncoded, replication], sweep.deadline = [4ms, 5ms, 9ms]",
                        "--least servers --to 8"))
                .startsWith("replication meets the target with the fewest servers at 2 of the 3 settings of deadline")
                .contains(
                        "no answer in the range at 1 of the 3",
                        "At deadline = 4ms: no answer for uncoded and replication.",
                        "At deadline = 5ms: 4 servers for replication; no answer for uncoded.");
    }

    /** A round that waits for all lasts as long as its tasks do. */
    @Test
    void theBestValueIsGivenWithItsFigureWhicheverWayIsBest() {
        String scenario =
                "batch = 2, servers = 2, deadline = 1s, max-trials = 256, schemes = [uncoded], latency { type = constant, time = 5ms }";
        String flags = "--best latency.time --from 2ms --to 8ms --of latency_ms_mean";
        assertThat(find(scenario, flags))
                .startsWith("uncoded does best with latency.time = 2ms, where its mean closing time is 2ms.");
        assertThat(find(scenario + "\nschemes = [uncoded, replication]", flags + " --highest"))
                .startsWith(
                        "uncoded and replication have the highest mean closing time: 8ms (with latency.time = 8ms).");
    }
}
