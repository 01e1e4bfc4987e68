package dev.laggard;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.internal.engine.rows.Column;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.results.statistics.RateColumn;
import dev.laggard.internal.results.statistics.SummaryColumn;
import dev.laggard.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @TempDir
    Path folder;

    private static List<Path> files(String under, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(Path.of(under))) {
            return all.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    private static List<String> found(Path page, String pattern) throws IOException {
        return Pattern.compile(pattern, Pattern.DOTALL | Pattern.MULTILINE)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void theGuidesCodeIsTheExamples() throws IOException {
        List<String> sources = new ArrayList<>();
        for (Path source : files("examples", ".java")) {
            sources.add(Files.readString(source));
        }
        assertThat(found(Path.of("docs/extending.md"), "```java\n(.*?)```"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(sources);
    }

    @Test
    void everyScenarioInThePagesAndInSimulationsPassesCheck() throws IOException {
        List<Path> scenarios = new ArrayList<>(files("simulations", ".conf"));
        for (String page : List.of(
                "README.md",
                "docs/scenarios.md",
                "docs/latency.md",
                "docs/wrong-replies.md",
                "docs/training.md",
                "docs/policies.md")) {
            for (String block : found(Path.of(page), "```hocon\n(.*?)```")) {
                scenarios.add(
                        new Cli(folder).write(scenarios.size() + ".conf", "servers = 64, deadline = 1s\n" + block));
            }
        }
        assertThat(scenarios)
                .hasSizeGreaterThan(40)
                .allSatisfy(scenario -> assertThat(Cli.call("check", scenario))
                        .returns(0, Cli.Outcome::code)
                        .matches(
                                outcome -> outcome.err().isEmpty() || !scenario.startsWith("simulations"),
                                "no warning"));
    }

    /** Columns with one meaning share a row. */
    @Test
    void theTablesOfColumnsAreThoseOfTheCode() throws IOException {
        for (List<? extends Column> table : List.of(TrialColumn.ALL, SummaryColumn.ALL, RateColumn.ALL)) {
            Map<String, List<String>> byMeaning = new LinkedHashMap<>();
            table.forEach(column -> byMeaning
                    .computeIfAbsent(column.meaning(), key -> new ArrayList<>())
                    .add("`" + column.header() + "`"));
            String rows = byMeaning.entrySet().stream()
                    .map(row -> "| " + String.join(", ", row.getValue()) + " | " + row.getKey() + " |\n")
                    .collect(joining());
            assertThat(Files.readString(Path.of("docs/results.md")))
                    .withFailMessage("docs/results.md should have this table:%n%s", rows)
                    .contains("| --- | --- |\n" + rows + "\n");
        }
    }

    @Test
    void everyLinkLeadsToAFileAndItsHeading() throws IOException {
        List<Path> pages = new ArrayList<>(files("docs", ".md"));
        pages.add(Path.of("README.md"));
        for (Path page : pages) {
            for (String link : found(page, "\\]\\((?!https:)(.*?)\\)")) {
                String[] parts = link.split("#", 2);
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                assertThat(target).as("%s in %s", link, page).exists();
                if (parts.length == 2) {
                    assertThat(found(target, "^#+ (.*?)$"))
                            .as("%s in %s", link, page)
                            .map(heading -> heading.toLowerCase(Locale.ROOT).replace(' ', '-'))
                            .contains(parts[1]);
                }
            }
        }
    }
}
