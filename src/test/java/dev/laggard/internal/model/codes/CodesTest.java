package dev.laggard.internal.model.codes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.Laggard;
import dev.laggard.RunOptions;
import dev.laggard.coding.Assignment;
import dev.laggard.coding.Code;
import dev.laggard.coding.CodeProvider;
import dev.laggard.results.RoundResult;
import dev.laggard.support.Cli;
import dev.laggard.support.SchemeContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The field's codes and the matrices job, as a user meets them. */
class CodesTest {
    private static final String LUCK = "trials = 4, latency { type = exponential, mean = 1ms }\n";
    private static final String SUM = "servers = 12, batch = 30, sum-of = K\n";
    private static final String LINEAR = "servers = 6, batch = 20, function { type = expression, formula = 3x }\n";
    private static final String PRODUCT =
            "servers = 14, matrices { rows = 6, inner = 4, columns = 8, split = [3, 1, 2] }\n";

    @TempDir
    Path folder;

    @Nested
    class FractionalGradients extends SchemeContract {
        FractionalGradients() {
            super("type = gradient-code, assignment = fractional, load = 3", SUM, 1e-24);
        }
    }

    @Nested
    class CyclicGradients extends SchemeContract {
        CyclicGradients() {
            super("type = gradient-code, assignment = cyclic, load = 4", SUM, 1e-16);
        }
    }

    @Nested
    class RandomGradients extends SchemeContract {
        /** At this load no part is left without a server, as one may be at a low one. */
        RandomGradients() {
            super("type = gradient-code, assignment = random, load = 9", SUM, Double.POSITIVE_INFINITY);
        }
    }

    @Nested
    class Rateless extends SchemeContract {
        Rateless() {
            super("type = lt, tasks = 30", LINEAR, 1e-22);
        }
    }

    @Nested
    class EntangledProduct extends SchemeContract {
        EntangledProduct() {
            super("type = entangled", PRODUCT + "matrices.split = [2, 2, 2]", 1e-15);
        }
    }

    @Nested
    class KhatriRaoProduct extends SchemeContract {
        KhatriRaoProduct() {
            super("type = khatri-rao", PRODUCT, 1e-18);
        }
    }

    private static String job(String name) {
        return LUCK + Map.of("sum", SUM, "linear", LINEAR, "product", PRODUCT).get(name);
    }

    private Cli.Outcome check(String scenario) {
        return Cli.call("check", new Cli(folder).write("checked.conf", scenario));
    }

    private static String source(Class<?> code) throws IOException {
        return Files.readString(Path.of("src/main/java", code.getName().replace('.', '/') + ".java"));
    }

    @Test
    void aRenamedCopyOfEachIsAPluginWithTheSameFigures() throws IOException {
        Cli cli = new Cli(folder);
        List<Object> plugins = new ArrayList<>();
        for (CodeProvider code : Codes.ALL) {
            String name = code.getClass().getSimpleName();
            String copy = source(code.getClass())
                    .replaceFirst("package .*", "")
                    .replace(name, "My" + name)
                    .replace("return \"" + code.name() + "\"", "return \"my-" + code.name() + "\"");
            plugins.add("--plugin=" + cli.write("My" + name + ".java", copy));
        }
        String scenario = """
                servers = 1, matrices { rows = 2, inner = 3, columns = 2, split = [1, 1, 1] }, wait-for = enough
                schemes = [
                  { label = a, type = %1$sgradient-code, assignment = cyclic, load = 1 }
                  { label = b, type = %1$slt, tasks = 2 }
                  { label = c, type = %1$sentangled, beta = "i + 1" }
                  { label = d, type = %1$skhatri-rao }
                ]
                """;
        assertThat(cli.run(LUCK + scenario.formatted("my-"), plugins.toArray()).resolve("trials.csv"))
                .hasSameTextualContentAs(cli.run(LUCK + scenario.formatted("")).resolve("trials.csv"));
    }

    @Test
    void aUsersCodeTakesThePlaceOfABuiltInOfItsName() {
        Code silent = batch -> Assignment.of(List.of(), replies -> new double[batch.batch()][]);
        List<RoundResult> rows = new ArrayList<>();
        Laggard.run(
                Laggard.parse(job("linear") + "schemes = [lt]").scheme("lt", silent),
                RunOptions.defaults().onRound(rows::add));
        assertThat(rows).hasSize(4).allMatch(row -> row.missing() == 20);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum     | type = gradient-code, assignment = fractional, load = 5 | | load = 4 or 6, and servers = 10 or 15
            sum     | type = gradient-code, assignment = cyclic, load = 13 | | Lower it to 12
            sum     | type = gradient-code, assignment = cyclic, load = 0 | | load" must be at least 1
            sum     | type = gradient-code, assignment = ciclic, load = 2 | | Did you mean "cyclic"?
            sum     | type = gradient-code, assignment = cyclic, load = 2, decoder = fixed | | decoder" cannot be fixed
            sum     | type = gradient-code, assignment = random, load = 2 | sum-of = 1 | Set sum-of = K
            sum     | type = gradient-code, assignment = random, load = 2 | batch = 11 | Raise batch to 12, or lower servers to 11
            sum     | type = gradient-code, assignment = random, load = 2 | batch = N, servers = 50000 | limit of 2,000
            sum     | type = gradient-code, assignment = cyclic, load = N | batch = N, servers = 1000 | Lower load to 215
            sum     | type = gradient-code, assignment = fractional, load = N | batch = N, servers = 100000 | Lower load to 1000
            product | type = gradient-code, assignment = random, load = 2 | | matrices.split = [1, 6, 1]
            linear  | type = lt, tasks = 3 | | Raise it to 4
            linear  | type = lt | | tasks" is required
            linear  | type = lt, tasks = 2000000 | | Lower it to 1666666
            linear  | type = lt, tasks = 9, tolerate = K | | Lower it to 19
            linear  | type = lt, tasks = 9, delta = 0 | | delta" must be above 0
            linear  | type = lt, tasks = 9, c = 0 | | c" must be above 0
            linear  | type = lt, tasks = 1000000 | inputs { type = normal, dimension = 1000 } | heap
            linear  | type = entangled | | it multiplies matrices
            linear  | type = khatri-rao | | it multiplies matrices
            product | type = entangled | matrices.split = [3, 2, 4] | Raise servers to 25
            product | type = entangled, beta = [1, 2] | | lists 2 points, and needs N = 14
            product | type = khatri-rao | servers = 5 | Raise servers to 6
            product | type = khatri-rao | matrices.split = [3, 2, 1] | matrices.split = [3, 1, 1]
            product | type = khatri-rao | matrices { rows = 60, columns = 60, split = [60, 1, 60] } | m n can be 2,154
            product | type = entangled | servers = 99999, matrices { rows = 40, columns = 25, split = [40, 1, 25] } | Lower servers to 10000
            product | type = khatri-rao | matrices { rows = 9000, inner = 9000, columns = 9000 }, servers = 400 | heap
            product | type = uncoded | matrices.rows = 7 | Make it 6 or 9
            product | type = uncoded | matrices.split = [3, 2] | three whole numbers
            product | type = uncoded | matrices.split = [3, 1.5, 2] | three whole numbers
            product | type = uncoded | matrices.split = [100, 100, 100] | limit of 100,000
            product | type = uncoded | matrices.split = [K, 1, 1] | circle
            product | type = uncoded | matrices.split = [N, 1, 1], servers = K | circle
            product | type = uncoded | matrices { rows = 60000, columns = 60000 } | limit of 100,000,000
            product | type = uncoded | matrices { rows = 12000, inner = 12000, columns = 12000 } | limit of 10^12
            product | type = uncoded | matrices.colums = 2 | Did you mean "matrices.columns"?
            product | type = uncoded | function = xsinx | "function" means nothing beside "matrices"
            product | type = uncoded | inputs = normal | "inputs" means nothing beside "matrices"
            product | type = uncoded | sweep.batch = [6] | "batch" means nothing beside "matrices"
            product | type = uncoded | sum-of = 1 | "sum-of" means nothing beside "matrices"
            """)
    void whatDoesNotFitIsRefusedWithTheNearestThatDoes(
            String job, String scheme, @Nullable String change, String message) {
        assertThat(new Cli(folder)
                        .refusal(job(job) + "schemes = [{ " + scheme + " }]\n" + Objects.toString(change, "")))
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource({
        "3x, false",
        "x / 7 - 2x, false",
        "0, false",
        "x + 1, true",
        "abs(x), true",
        "x + 1e-8 x^2, true",
        "sqrt(x), true"
    })
    void ltWarnsOfAFunctionThatIsNotLinear(String formula, boolean warns) {
        Cli.Outcome outcome =
                check(job("linear") + "schemes = [{ type = lt, tasks = 9 }], function.formula = \"" + formula + "\"");
        assertThat(outcome.code()).as(outcome.err()).isZero();
        assertThat(outcome.err().contains("needs a linear function")).isEqualTo(warns);
        assertThat(outcome.out()).contains("c = 0.03", "delta = 0.5", "tolerate = 0");
    }

    @Test
    void ltWarnsOfAToleranceThatNothingAsksFor() {
        String scenario = job("linear") + "schemes = [{ type = lt, tasks = 9, tolerate = 2 }]\n";
        assertThat(check(scenario).err()).contains("does nothing unless wait-for = enough");
        assertThat(check(scenario + "wait-for = enough").err()).isEmpty();
    }

    @Test
    void theListShowsTheirSettings() {
        assertThat(Cli.call("list").out())
                .contains("{ assignment, load, decoder = optimal }", "{ beta = chebyshev2 }", "khatri-rao")
                .doesNotContain("From the plug-in");
    }

    @Test
    void aSystemThatRoundingRuinsGivesItsErrorAndNoCrash() {
        Path results = new Cli(folder).run(job("product") + """
                schemes = [
                  { type = entangled, label = close, beta = "1 + i / 1000" }
                  { type = entangled, label = tiny, beta = [0, 1e-40, 2e-40, 3e-40, 4e-40, 5e-40, 6e-40, 7e-40, 8e-40, 9e-40, 1e-39, 2e-39, 3e-39, 4e-39] }
                  { type = entangled, label = huge, beta = "i * 1e45" }
                ]
                matrices.split = [3, 1, 4]
                """);
        assertThat(Cli.column(results, "trials.csv", "mse"))
                .hasSize(12)
                .allMatch(
                        error -> error.toLowerCase(Locale.ROOT).startsWith("inf") || Double.parseDouble(error) > 1e-3);
    }

    /** f is of degree 2, so Lagrange's code is exact too. */
    @Test
    void everySchemeRunsOnSweptMatricesAndAgainFromTheStoredScenario() {
        Cli cli = new Cli(folder);
        Path results = cli.run(LUCK + """
                servers = "2K + 2", wait-for = enough
                sweep.matrices { rows = ["2 * K"], inner = [N], columns = [2], split = [[2, 1, 2], [3, 1, 2]] }
                schemes = [uncoded, replication, { type = hedged, after = 1ms }, { type = lagrange, degree = 2 }, entangled, khatri-rao,
                  bacc, letcc, { type = lt, tasks = 2 }]
                """, "--threads=1");
        assertThat(Cli.rows(results, "summary.csv"))
                .hasSize(18)
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get("mse_mean")) < 1e-18)
                        .as(row.get("scheme"))
                        .isEqualTo(!List.of("bacc", "letcc", "lt").contains(row.get("scheme"))));
        Cli.assertSameCsv(cli.run(results.resolve("scenario.conf"), "--threads=3"), results);
    }
}
