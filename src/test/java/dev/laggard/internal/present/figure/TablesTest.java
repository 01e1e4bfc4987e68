package dev.laggard.internal.present.figure;

import static dev.laggard.internal.present.figure.Folders.AWKWARD;
import static dev.laggard.internal.present.figure.Folders.FORMAT_1;
import static dev.laggard.internal.present.figure.Folders.FORMAT_2;
import static dev.laggard.internal.present.figure.Folders.csv;
import static dev.laggard.internal.present.figure.Folders.done;
import static dev.laggard.internal.present.figure.Folders.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.ResultTable;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablesTest {
    @TempDir
    static Path folder;

    private static Cli cli;
    private static Path small;
    private static Path grid;

    @BeforeAll
    static void run() {
        cli = new Cli(folder);
        small = Folders.small(cli);
        grid = cli.run("""
                servers = 12, batch = 3, trials = 5, schemes = [bacc]
                latency { type = bursts, mean-length = 2, base { type = exponential, mean = 4ms } }
                sweep { deadline = [500us, 1.5s], latency.p = [7%, 0.25] }
                """);
    }

    @Test
    void markdownHasThreeDigitsInOrderOfXAndMarksAnUnsettledMean() {
        Cli.Outcome outcome = Cli.call("table", small);
        assertThat(outcome.out()).isEqualTo("""
                | servers |    bacc |    letcc |
                | ------: | ------: | -------: |
                |      10 |    1.00 |    0.500 |
                |     100 |  0.0123 | 1.50e-5? |
                |    1000 | 1.00e-4 |        0 |
                """);
        assertThat(outcome.err()).contains("1 of 6 means did not settle");
    }

    @Test
    void csvKeepsAllDigits() {
        assertThat(csv(small)).isEqualTo("""
                servers,bacc,letcc
                10,1.0,0.5
                100,0.012345678901234,1.5E-5?
                1000,1.0E-4,0.0
                """);
    }

    @Test
    void latexIsABooktabsTabular() {
        assertThat(done("table", small, "--format", "latex", "--scheme", "letcc", "--label", "letcc=" + AWKWARD))
                .isEqualTo("""
                        % Needs \\usepackage{booktabs}
                        \\begin{tabular}{rr}
                        \\toprule
                        servers & R\\&D\\_50\\% \\textless{}b\\textgreater{} \\\\
                        \\midrule
                        10 & 0.500 \\\\
                        100 & $1.50 \\times 10^{-5}$? \\\\
                        1000 & 0 \\\\
                        \\bottomrule
                        \\end{tabular}
                        """);
    }

    @Test
    void usersTextStaysText() {
        assertThat(done("table", small, "--label", "bacc=" + AWKWARD, "--label", "letcc=a|*b*"))
                .contains("| R&D_50% \\<b\\> | a\\|\\*b\\* |");
        assertThat(csv(small, "--label", "bacc=" + AWKWARD, "--label", "letcc==SUM(1,\"2\")"))
                .startsWith("servers,R&D_50% <b>,\"'=SUM(1,\"\"2\"\")\"\n");
    }

    @ParameterizedTest
    @CsvSource({
        "deadline=500us, 0, 1", "deadline=0.0005s, 0, 1", "deadline=0.5, 0, 1", "deadline=1500 ms, 2, 3",
        "latency.p=7%, 0, 2", "latency.p=7e-2, 0, 2", "latency.p=.070, 0, 2", "latency.p=25 %, 1, 3"
    })
    void whereTakesAValueInAnySpelling(String where, int first, int second) {
        double[] stored = Cli.numbers(grid, "summary.csv", "busy_ms_mean");
        assertThat(csv(grid, "--where", where, "--of", "busy_ms_mean").lines().skip(1))
                .map(line -> Double.parseDouble(line.substring(line.indexOf(',') + 1)))
                .containsExactly(stored[first], stored[second]);
    }

    @Test
    void eachValueOfAnotherAxisIsASeriesThatCanBeRenamed() {
        assertThat(csv(grid, "--x", "latency.p"))
                .startsWith("latency.p,\"bacc, deadline = 0.5ms\",\"bacc, deadline = 1500ms\"\n0.07,");
        assertThat(csv(grid, "--x", "deadline", "--label", "latency.p=p", "--label", "bacc, latency.p = 0.25=bad"))
                .startsWith("deadline,\"bacc, p = 0.07\",bad\n0.5,");
    }

    @Test
    void aFolderOfFormatOneIsReadAndItsTrialsSayWhatIsSettled() {
        String mean = Cli.column(FORMAT_1, "summary.csv", "mse_mean").get(1);
        Cli.Outcome outcome =
                Cli.call("table", FORMAT_1, "--format", "csv", "--scheme", "=smooth", "--where", "latency=bursts");
        assertThat(outcome.out())
                .startsWith("servers,'=smooth\n6," + mean + "?\n")
                .hasLineCount(4);
        assertThat(outcome.err()).doesNotContain("not all there");
    }

    @Test
    void foldersAreNamedByAsMuchOfTheirPathsAsTellsThemApart() {
        assertThat(csv(FORMAT_2, "src/test/resources/format-2-plain/results", "--scheme", "letcc"))
                .startsWith("rounds,format-2/results: letcc,format-2-plain/results: letcc\n1,0.006233959502858789?,");
    }

    @Test
    void aFolderNeedsNoDataFile() throws IOException {
        Path times = cli.write("times.csv", "latency_ms\n1\n2\n3\n");
        Path out = cli.run("""
                servers = 8, batch = 2, trials = 3, deadline = 1s, schemes = [bacc]
                latency { type = trace, file = times.csv, unit = ms }
                """);
        Files.delete(times);
        assertThat(csv(out, "--of", "trials")).isEqualTo("servers,bacc\n8,3\n");
    }

    @Test
    void aSearchOverASweepShowsWhatItFound() {
        Path frontier = Folders.frontier(cli);
        assertThat(done("table", frontier)).isEqualTo("""
                | deadline (ms) | bacc |     letcc |
                | ------------: | ---: | --------: |
                |           0.5 | none |       400 |
                |            10 |   90 | 16 (edge) |
                """);
        assertThat(csv(frontier, "--where", "deadline=500us", "--of", "high"))
                .isEqualTo("deadline,bacc,letcc\n0.5,none,410\n");
    }

    @Test
    void aSearchWithNoSweepShowsWhatItTried() {
        assertThat(csv(Folders.tried(cli))).isEqualTo("deadline,bacc\n2.5,0.25\n20,0.995\n40,1.0\n");
    }

    @Test
    void aWrongNameIsRefusedWithTheChoices() {
        assertThat(refusal("table", small, "--of", "mse_men")).contains("Did you mean \"mse_mean\"", "mse_p50");
        assertThat(refusal("table", grid, "--x", "batch")).contains("Choose from: deadline, latency.p.");
        assertThat(refusal("table", grid)).contains("--x", "Choose from: deadline, latency.p.");
        assertThat(refusal("table", small, "--where", "server=10")).contains("Choose from: servers.");
        assertThat(refusal("table", grid, "--x", "deadline", "--where", "deadline=7ms"))
                .contains("Choose from: 0.5ms, 1500ms.");
        assertThat(refusal("table", small, "--scheme", "bac")).contains("Choose from: bacc, letcc.");
        assertThat(refusal("table", small, "--label", "bac=B")).contains("Did you mean \"bacc\"");
        assertThat(refusal("table", small, "--format", "html")).contains("markdown, latex, csv");
        assertThat(refusal("table", small, "--out", folder.resolve("t.xls"))).contains(".md, .tex, .csv");
        assertThat(refusal("table", folder)).contains("is not a results folder");
    }

    @Test
    void aTableNeverReplacesAResult() {
        assertThat(refusal("table", small, "--out", small.resolve("summary.csv")))
                .contains("one of that folder's results");
    }

    @Test
    void aSummaryThatASpreadsheetSavedIsReadAndACutOneIsRefused() throws IOException {
        Path copy = Folders.small(cli);
        Path summary = copy.resolve("summary.csv");
        String text = Files.readString(summary);
        Files.writeString(summary, "\uFEFF" + text.replace("\n", "\r\n").replace("true", "TRUE"));
        assertThat(csv(copy)).isEqualTo(csv(small));
        Files.writeString(summary, text.substring(0, text.length() - 3));
        assertThat(refusal("table", copy)).contains("summary.csv:7", "no line end");
        Files.writeString(summary, text.replace("0.4,", ""));
        assertThat(refusal("table", copy)).contains("summary.csv:5", "has 7 cells");
        Files.writeString(summary, text.replace("letcc,10,0.5", "letcc,10,\"0.5"));
        assertThat(refusal("table", copy)).contains("summary.csv:5");
    }

    @Test
    void theApiGivesWhatTheCommandDoes() {
        ResultTable table = ResultTable.from(grid)
                .where("deadline", Duration.ofMillis(1500))
                .of("mse_p50");
        Path file = folder.resolve("new/table.tex");
        assertThat(table.write(file)).isEqualTo(List.of());
        assertThat(file)
                .hasContent(table.format(ResultTable.Format.LATEX).text())
                .hasContent(done("table", grid, "--where", "deadline=1.5s", "--of", "mse_p50", "--format", "latex"));
        assertThatThrownBy(() -> table.of("nothing").text()).isInstanceOf(BadInputException.class);
    }
}
