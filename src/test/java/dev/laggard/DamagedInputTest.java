package dev.laggard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.config.ValueText;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Slow;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Whatever is done to a file, our readers give a result or a {@link BadInputException}, and nothing else. */
@Slow
class DamagedInputTest {
    private static final String[] SPLINTERS = {
        "{",
        "}",
        "[",
        "]",
        "\"",
        ",",
        ";",
        "\t",
        "\n",
        "=",
        ".",
        "-",
        "1e999",
        "0",
        "NaN",
        "${",
        "#",
        "\\",
        "null",
        "ms",
        "9999999999",
        " ",
        "\0"
    };
    private static final String SCENARIO = """
            servers = 24, batch = 3, deadline = 20ms, rounds = 2, wait-for = "0.9 * N", target-mse = 1e-3, seed = 4
            function { type = expression, formula = "max(x, 2)^2" }, inputs { type = list, values = [[1, 2], [3, 4], [5, 6]] }
            latency { type = groups, parts = [{ share = 0.5, model { type = racks, size = 4, p = 0.1 } }, { share = 0.5, model { type = fixed-set, stragglers = [20] } }] }
            schemes = [bacc, { type = letcc, label = a, lambda-dec = "N^-6" }, { type = hedged, after = 1ms }]
            sweep { servers = [24, 25], schemes.a.order = [given, path] }
            """;
    private static final List<String> TRACES = List.of(
            "Title\nround,server,t\n0,0,1.5\n0,1,\"2 ms\"\n1,0,NA\n1,1,4\n",
            "t;u\n1,5;2\n2,5;3\n",
            "1\n2\n3\n",
            "[{\"t\": 1, \"round\": 0, \"server\": 0, \"x\": {\"y\": [2]}}, {\"t\": null}]",
            "Value Percentile TotalCount\n1.0 0.5 5\n2.0 1.0 10\n");

    private static byte[] damaged(byte[] whole, Random random) {
        StringBuilder text = new StringBuilder(new String(whole, ISO_8859_1));
        for (int blows = 1 + random.nextInt(3); blows > 0 && !text.isEmpty(); blows--) {
            int at = random.nextInt(text.length());
            String inserted = List.of(
                            "", String.valueOf((char) random.nextInt(256)), SPLINTERS[random.nextInt(SPLINTERS.length)])
                    .get(random.nextInt(3));
            text.replace(at, random.nextInt(20) == 0 ? text.length() : at + random.nextInt(5), inserted);
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    /** Of the damaged files, some must still be read, or else a reader that refused everything would pass. */
    private static void assertClean(String scenario, byte[] file) {
        Throwable thrown = catchThrowable(() -> {
            Draft draft = Draft.of(Hocon.sealed(scenario, "test"));
            try (Plan plan = Plan.of(
                    draft,
                    Fixtures.CATALOG,
                    DataFiles.shipped(Map.of("f", file)),
                    warning -> {},
                    (point, settings) -> {})) {
                assertThat(Hocon.sealed(ValueText.file(plan.resolved()), "resolved")
                                .root()
                                .fields())
                        .containsKey("deadline");
            }
        });
        if (thrown != null
                && !(thrown instanceof BadInputException && !thrown.getMessage().contains("Exception"))) {
            throw new AssertionError(scenario + "\n" + new String(file, ISO_8859_1), thrown);
        }
        Statistics.collect(thrown == null);
        Statistics.coverage(read -> {
            read.check(true).percentage(share -> share > 2);
            read.check(false).percentage(share -> share > 20);
        });
    }

    @Property(seed = "1", tries = 3000)
    void damagedScenariosGiveOnlyCleanErrors(@ForAll long seed) {
        assertClean(new String(damaged(SCENARIO.getBytes(UTF_8), new Random(seed)), UTF_8), new byte[0]);
    }

    @Property(seed = "2", tries = 4000)
    void damagedTablesGiveOnlyCleanErrors(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] whole = TRACES.get(random.nextInt(TRACES.size())).getBytes(random.nextInt(8) == 0 ? UTF_16LE : UTF_8);
        String use = List.of(
                        "",
                        "latency.column = t",
                        "latency { round-column = round, server-column = server }",
                        "latency = null, latency { type = constant, time = 1ms }, inputs { type = csv, file = f }")
                .get(random.nextInt(4));
        assertClean(
                "servers = 2, batch = 1, deadline = 1ms, latency { type = trace, file = f, unit = ms }\n" + use,
                damaged(random.nextInt(8) == 0 ? Fixtures.gzip(whole) : whole, random));
    }

    @Property(seed = "3", tries = 500)
    void damagedIdxFilesGiveOnlyCleanErrors(@ForAll long seed, @ForAll boolean zipped) {
        byte[] whole = zipped ? Fixtures.gzip(Fixtures.idx(3, 2)) : Fixtures.idx(3, 2);
        assertClean(Cli.BASIC + "batch = 2, inputs { type = mnist, dir = f }", damaged(whole, new Random(seed)));
    }
}
