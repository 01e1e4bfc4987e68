package dev.laggard.internal.model.workload;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.support.Cli;
import dev.laggard.support.Models;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas in an input's components, and lists of them. */
class ExpressionTest {
    private static String scenario(String formula, int dimension) {
        return Cli.BASIC + "inputs.dimension = " + dimension + "\nfunction { type = expression, formula = " + formula
                + " }\n";
    }

    @Test
    void aFormulaInComponentsGivesOneNumberForEachInput() {
        assertThat(Models.outputs(scenario("\"x1 x_2 - x3\"", 4), 2, 3, 1, 99, -1, 5, 7, 99))
                .containsExactly(5, -12);
    }

    @Test
    void aListOfFormulasGivesAVector() {
        assertThat(Models.outputs(scenario("[\"x1 * x2\", \"x1 + x2\", 7]", 2), 2, 3, 4, 5))
                .containsExactly(6, 5, 7, 20, 9, 7);
        assertThat(Models.outputs(scenario("[x, \"x^2\"]", 1), 2, 3)).containsExactly(2, 4, 3, 9);
    }

    @Test
    void aFormulaWithNoComponentStillActsOnEach() {
        assertThat(Models.outputs(scenario("\"x 2\"", 2), 2, 3)).containsExactly(4, 6);
        assertThat(Models.outputs(scenario("7", 2), 2, 3)).containsExactly(7, 7);
    }

    @Property(seed = "1", tries = 30)
    void aListThatNumbersEachXEqualsTheFormulaInX(@ForAll long seed) {
        Random random = new Random(seed);
        String[] parts = {"xsinx", "2x", "erfx", "x^2", "max(x, 1)", "softplus -x", "xx", "e^x"};
        String formula = parts[random.nextInt(parts.length)] + " + " + parts[random.nextInt(parts.length)];
        String variable = "(?<!ma)x";
        String list =
                "[\"" + formula.replaceAll(variable, "x1") + "\", \"" + formula.replaceAll(variable, "x_2") + "\"]";
        double[] inputs = random.doubles(6, -3, 3).toArray();
        assertThat(Models.outputs(scenario(list, 2), inputs))
                .containsExactly(Models.outputs(scenario("\"" + formula + "\"", 2), inputs));
    }

    @Test
    void checkShowsHowComponentsAreRead(@TempDir Path folder) {
        Cli.Outcome outcome =
                Cli.call("check", new Cli(folder).write("mine.conf", scenario("[\"x_1sinx2\", \"x12x1^2\"]", 12)));
        assertThat(outcome.out()).contains("\"function.formula\" is read as [x1 * sin(x2), x12 * (x1^2)]");
        assertThat(outcome.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"x2 sin x2, true", "x_2 sin x_2, false", "x2 sin x1, false", "x1, false"})
    void aLoneComponentThatMayBeAPowerGetsAWarning(String formula, boolean warned, @TempDir Path folder) {
        Cli.Outcome outcome = Cli.call("check", new Cli(folder).write("mine.conf", scenario("\"" + formula + "\"", 2)));
        assertThat(outcome.code()).isZero();
        assertThat(outcome.err().contains("Write x_2")).isEqualTo(warned);
    }

    @Test
    void lagrangeIsExactForAPolynomialInSeveralVariables(@TempDir Path folder) {
        Path results = new Cli(folder).run(scenario("[\"x1 x2\", \"x3^2 - x1\"]", 3) + """
                schemes = [{ type = lagrange, degree = 2 }, { type = lagrange, degree = 1, label = low }]
                deadline = 1s
                """);
        double[] errors = Cli.numbers(results, "summary.csv", "mse_mean");
        assertThat(errors[0]).isLessThan(1e-20);
        assertThat(errors[1]).isGreaterThan(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"x[0]*sin(x[1])\" | 2 | Write x1, x2",
                "\"2x[ 1 ]\" | 1 | Write x1, x2",
                "\"x1[2]\" | 2 | Write x1, x2",
                "\"x * x2\" | 2 | both a bare x",
                "[x, x1] | 1 | both a bare x",
                "[x, x] | 2 | a bare x needs inputs of length 1",
                "\"x1 + x_3\" | 2 | has x3, and the last component is x2",
                "[x1, x2] | 1 | inputs.dimension = 2",
                "x0 | 2 | numbered from 1",
                "x01 | 2 | numbered from 1",
                "\"x1.5\" | 2 | is no component",
                "x99999999999 | 2 | is no component",
                "\"x * y\" | 2 | components are x1, x2",
                "\"x₁\" | 2 | as x1",
                "[] | 2 | one or more formulas",
                "[[x1]] | 2 | must be a single value"
            })
    void whatCannotBeMeantIsRefusedBeforeTheRun(String formula, int dimension, String cause, @TempDir Path folder) {
        Cli cli = new Cli(folder);
        assertThat(cli.refusal(scenario(formula, dimension))).contains("mine.conf:4", cause);
        assertThat(Cli.call("check", folder.resolve("mine.conf")).code()).isEqualTo(2);
    }

    @Test
    void aFolderWhoseFormulaIsNowRefusedStillGivesItsReport(@TempDir Path folder) {
        Cli cli = new Cli(folder);
        Path results = cli.run(scenario("\"x * 1\"", 1));
        cli.write(results.resolve("scenario.conf").toString(), scenario("\"x[1]\"", 1));
        assertThat(results.resolve("report.html").toFile().delete()).isTrue();
        assertThat(Cli.call("report", results).code()).isZero();
        assertThat(results.resolve("report.html")).isNotEmptyFile();
    }
}
