package dev.laggard.internal.base.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Surroundings;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    private final List<String> warnings = new ArrayList<>();

    private Formula read(String text, String... variables) {
        Section section = new Section(Value.Fields.empty(Place.of("mine.conf:7")), List.of(), new Surroundings() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        });
        return Formula.read(section, "formula", text, List.of(variables));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x sin x + 1 | (x * sin(x)) + 1",
                "xsinx | x * sin(x)",
                "sin 2x | sin(2 * x)",
                "sin2x | sin(2 * x)",
                "exp3x | exp(3 * x)",
                "x / sqrt2 | x / sqrt(2)",
                "sin x^2 | sin(x^2)",
                "sin(x)^2 | sin(x)^2",
                "sin^2 x + cos^2(x) | (sin(x)^2) + (cos(x)^2)",
                "sin x cos x | sin(x) * cos(x)",
                "sin cos x tan x | sin(cos(x)) * tan(x)",
                "sin x / x | sin(x) / x",
                "sin x * 2 % 3 | (sin(x) * 2) % 3",
                "sin 2(x + 1) - 1 | sin(2 * (x + 1)) - 1",
                "sin(2)x | sin(2) * x",
                "exp -x^2 | exp(-(x^2))",
                "e^sin x + 1 | (e^sin(x)) + 1",
                "-x^2 % 3 | (-(x^2)) % 3",
                "2^-x**2 * 4 | (2^(-(x^2))) * 4",
                "x^2 sin x | (x^2) * sin(x)",
                "1 - x - (x - 2) | 1 - x - (x - 2)",
                "2e-1x + 2ex - 2e-x | (2e-1 * x) + (2 * e * x) - (2 * e) - x",
                "log2x + log10 x | log2(x) + log10(x)",
                "[x − 1]{x + .5} × 2π | (x - 1) * (x + .5) * 2 * π",
                "erfx + xsigmoid2x | erf(x) + (x * sigmoid(2 * x))",
                "relu softplus x - erelux | relu(softplus(x)) - (e * relu(x))",
                "x[x + 1] + x[1.5] + 2[3]x | (x * (x + 1)) + (x * 1.5) + (2 * 3 * x)",
                "10%x + 10 % 3 | (10 % x) + (10 % 3)",
                "2max(x, -pi) | 2 * max(x, -pi)"
            })
    void formulasAreReadAsOnPaper(String text, String bracketed) {
        assertThat(read(text, "x")).hasToString(bracketed);
        assertThat(warnings).isEmpty();
    }

    @Test
    void valuesAreThoseOfTheSameArithmeticInJava() {
        Map<String, DoubleUnaryOperator> cases = Map.of(
                "x sin x + 1", x -> x * Math.sin(x) + 1,
                "exp2(x) - exp10 x", x -> Math.pow(2, x) - Math.pow(10, x),
                "x / 3 * 7 % 2", x -> x / 3 * 7 % 2,
                "0.1x 0.3", x -> 0.1 * x * 0.3,
                "log2 x", x -> Math.log(x) / Math.log(2),
                "cot x", x -> 1 / Math.tan(x),
                "sec x csc x", x -> 1 / Math.cos(x) * (1 / Math.sin(x)),
                "signum(x)", x -> x == 0 ? 0 : x / Math.abs(x),
                "pow(x, 3) - min(x, 1)", x -> Math.pow(x, 3) - Math.min(x, 1));
        cases.forEach((text, wanted) -> {
            for (double x : new double[] {-2.7, -0.0, 0, 0.3, 11}) {
                assertThat(Double.valueOf(read(text, "x").at(x)))
                        .as("%s at %s", text, x)
                        .isEqualTo(Double.valueOf(wanted.applyAsDouble(x)));
            }
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "log3(x); log(...) / log(3)",
                "log25(x); \"log25\" is an unknown name",
                "exp3(x); \"exp3\" is an unknown name",
                "exp2x; \"exp2x\" is an unknown name",
                "sin2(x); \"sin2\" is an unknown name",
                "atan2(x, 1); \"atan2\" is an unknown name",
                "x2; \"x2\" is an unknown name",
                "sine(x); \"sine\" is an unknown name",
                "loge x; \"loge\" is an unknown name",
                "sqr(x); Did you mean \"sqrt\"?",
                "X; Did you mean \"x\"?",
                "sin^-1 x; asin",
                "sin(x; character 4 is never closed",
                "x); character 2 closes nothing",
                "x + * 2; missing before \"*\" at character 5",
                "x sin; missing before the end",
                "1 000 x; operator is missing",
                "0,5 x; decimals with a point",
                "sin(x, 2); takes one argument",
                "max(x); takes two arguments",
                "max(x, 1, 2); takes two arguments",
                "max((x, 1)); decimals with a point",
                "erfc(x); \"erfc\" is an unknown name",
                "relu6(x); \"relu6\" is an unknown name",
                "5% * x; A percentage can only stand alone",
                "|x|; abs(...)"
            })
    void aFaultIsRefusedWithItsPlaceAndCause(String text, String cause) {
        assertThatThrownBy(() -> read(text, "x"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("mine.conf:7", "must be a formula in x", cause);
    }

    @ParameterizedTest
    @CsvSource({
        "1/2x, (1 / 2) * x",
        "x / 2pi, (x / 2) * pi",
        "e^2x, (e^2) * x",
        "x(1), x * 1",
        "x [2], x * 2",
        "x[-1], x * (-1)",
        "10% x, 10 % x"
    })
    void aReadingThatPeopleDifferOnGetsAWarning(String text, String bracketed) {
        assertThat(read(text, "x")).hasToString(bracketed);
        assertThat(warnings).singleElement().asString().contains("mine.conf:7", bracketed);
    }

    @Test
    void aFormulaTakesAnyVariablesAndTellsWhichItUses() {
        Formula formula = read("cos(i pi / N) + NlogN + sin 0", "N", "K", "i", "u");
        assertThat(formula.variables()).containsExactly("N", "i");
        assertThat(formula.at(4, 9, 1, 9)).isEqualTo(Math.cos(Math.PI / 4) + 4 * Math.log(4));
        assertThatThrownBy(() -> read("x", "N", "K", "i")).hasMessageContaining("formula in N, K and i");
    }

    @Test
    void squareBracketsStillMultiplyAVariableThatIsNeverAVector() {
        assertThat(read("N[2]", "N").at(8)).isEqualTo(16);
        assertThat(warnings).singleElement().asString().contains("N * 2", "x1");
        assertThatThrownBy(() -> read("y[2]", "y")).hasMessageContainingAll("\"y[2]\"", "x1");
    }

    /** The values are mpmath's. */
    @ParameterizedTest
    @CsvSource({
        "sigmoid, -720, 2.0322308024e-313",
        "sigmoid, -40, 4.248354255291589e-18",
        "sigmoid, 0, 0.5",
        "sigmoid, 1.5, 0.8175744761936437",
        "sigmoid, 800, 1.0",
        "softplus, -700, 9.85967654375977e-305",
        "softplus, -40, 4.248354255291589e-18",
        "softplus, 0, 0.6931471805599453",
        "softplus, 1.5, 1.7014132779827524",
        "softplus, 800, 800.0",
        "softplus, 1e+308, 1e+308",
        "relu, -2, 0.0",
        "relu, 2.5, 2.5",
        "erf, 1e-300, 1.1283791670955126e-300",
        "erf, -1e-09, -1.1283791670955127e-09",
        "erf, 0.5, 0.5204998778130465",
        "erf, -2, -0.9953222650189527",
        "erf, 5, 0.9999999999984626",
        "erf, 1e+300, 1.0"
    })
    void theActivationsKeepTheirDigitsWhereThePlainFormulasLoseThem(String function, double x, double wanted) {
        assertThat(read(function + " x", "x").at(x)).isCloseTo(wanted, within(wanted == 0 ? 0 : 2 * Math.ulp(wanted)));
        assertThat(read(function + " x", "x").at(Double.NaN)).isNaN();
    }

    @Test
    void theDeepestFormulaIsReadOnASmallStack() throws InterruptedException, ExecutionException {
        FutureTask<Formula> reading = new FutureTask<>(() -> read("(".repeat(999) + "x" + ")".repeat(999), "x"));
        new Thread(null, reading, "small", 160 << 10).start();
        assertThat(reading.get()).hasToString("x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "+", "--", "abs", "1*"})
    void theDeepestFormulaWithinTheLimitIsRead(String opening) {
        String closing = opening.equals("(") ? ")" : "";
        int depth = 1999 / (opening + closing).length();
        assertThat(read(opening.repeat(depth) + "x" + closing.repeat(depth), "x")
                        .at(3))
                .isEqualTo(3);
        assertThatThrownBy(() -> read(opening.repeat(2000) + "x", "x")).hasMessageContaining("limit of 2,000");
    }

    @Property(seed = "1", tries = 5000)
    void anyTextIsRefusedOrPrintsAsAFormulaOfTheSameValue(@ForAll long seed) {
        String[] parts = "x,x,x,2,.5,e,pi,1e-2,+,-,*,/,%,^, , ,(,),(x),sin,log,exp,max(x,2),_,#".split(",(?!2\\))", -1);
        Random random = new Random(seed);
        String text = random.ints(random.nextInt(8), 0, parts.length)
                .mapToObj(part -> parts[part])
                .collect(Collectors.joining());
        Formula formula;
        try {
            formula = read(text, "x");
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageContaining("is not: ").hasMessageNotContaining("input string");
            return;
        }
        warnings.clear();
        Formula again = read(formula.toString(), "x");
        assertThat(again).hasToString(formula.toString());
        assertThat(Double.valueOf(again.at(0.7))).isEqualTo(Double.valueOf(formula.at(0.7)));
        assertThat(warnings).isEmpty();
    }

    @Test
    void checkPrintsEachFormulaWithItsBrackets(@TempDir Path folder) {
        Cli.Outcome outcome = Cli.call("check", new Cli(folder).write("mine.conf", Cli.BASIC + """
                function { type = expression, formula = "x sin x + 1" }, wait-for = "N - sqrt N"
                schemes = [{ type = letcc, lambda-dec = "N^-6" }]
                """));
        assertThat(outcome.out())
                .contains(
                        "# \"function.formula\" is read as (x * sin(x)) + 1",
                        "# \"wait-for\" is read as N - sqrt(N)",
                        "# \"schemes.letcc.lambda-dec\" is read as N^(-6)");
    }
}
