package dev.laggard.internal.model.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.Laggard;
import dev.laggard.RunFailedException;
import dev.laggard.Scenario;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.workload.Example;
import dev.laggard.workload.ExampleSource;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** True targets, and the accuracy that they give. */
class TargetsTest {
    private static final String JOB = """
            servers = 4, batch = 4, trials = 2, deadline = 2ms, schemes = [uncoded], function { type = expression, formula = x }
            latency { type = fixed-set, stragglers = [], time = 1ms }
            """;

    @TempDir
    Path folder;

    /** The largest component is the first class in rows 1 and 2, and the second in the others. The last row's class is the first. */
    @ParameterizedTest
    @ValueSource(strings = {"cat dog", "9 10", "-1 1.0", "None some", "False True"})
    void wordsOrWholeNumbersAreClassesInSortedOrder(String names) {
        Cli cli = new Cli(folder);
        String[] classes = names.split(" ", -1);
        cli.write("t.csv", "a,kind,b\n1,%2$s,2\n3,%1$s,2\n5,%1$s,0\n0,%1$s,4\n".formatted(classes[0], classes[1]));
        String scenario = JOB + "inputs { type = csv, file = t.csv, target = kind }\n";
        Path results = cli.run(scenario);
        assertThat(Cli.numbers(results, "trials.csv", "accuracy")).containsExactly(0.75, 0.75);
        assertThat(Cli.numbers(results, "summary.csv", "accuracy_mean")).containsExactly(0.75);
        assertThat(Cli.numbers(cli.run(scenario + "latency.stragglers = [0, 1, 2, 3]"), "trials.csv", "accuracy"))
                .containsOnly(0);
        assertThat(Cli.column(cli.run(scenario + "sum-of = 2"), "trials.csv", "accuracy"))
                .containsOnly("");
    }

    @Test
    void targetsThatAreNumbersGiveNoAccuracyAndLeaveTheInputsAsTheyWere() {
        Cli cli = new Cli(folder);
        cli.write("t.csv", "1;2;0,5\n3;2;1\n5;0;2\n0;4;2,5\n7;7;7\n");
        Path with = cli.run(JOB + "inputs { type = csv, file = t.csv, target = 2 }", "--estimates");
        Cli.assertSameCsv(with, cli.run(JOB + "inputs { type = csv, file = t.csv, columns = [0, 1] }", "--estimates"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            target = knd                      | x   | Did you mean
            target = kind, columns = [a, kind] | 1   | also among columns
            target = kind                     | NA  | t.csv:5: the target
            target = kind                     | 2.x | t.csv:5: "2.x" in column "kind" is not a number
            """)
    void aFaultyTargetIsRefusedWithItsPlace(String settings, String lastCell, String message) {
        Cli cli = new Cli(folder);
        cli.write("t.csv", "a,kind\n1,0.5\n2,1.5\n3,2\n4," + lastCell + "\n");
        assertThat(cli.refusal(JOB + "inputs { type = csv, file = t.csv, " + settings + " }"))
                .contains(message);
    }

    @Test
    void spellingsThatDifferInCaseAloneGetAWarning() {
        Cli cli = new Cli(folder);
        cli.write("t.csv", "a,b,kind\n1,1,cat\n2,1,Cat\n3,1,dog\n4,1,dog\n");
        assertThat(cli.attempt(JOB + "inputs { type = csv, file = t.csv, target = kind }", cli.newFolder())
                        .err())
                .contains("both \"cat\" and \"Cat\"");
    }

    /** Every pixel of an image is the same, so the largest component is the first, and only the label 0 is right. */
    @Test
    void mnistHasLabelsWhereItsFolderDoesAndTheyMustMatchInNumber() {
        Cli cli = new Cli(folder);
        String scenario = JOB + "inputs { type = mnist, dir = m, size = 2 }\n";
        cli.write("m/t10k-images-idx3-ubyte", Fixtures.idx(4, 2));
        assertThat(Cli.rows(cli.run(scenario), "trials.csv").get(0)).doesNotContainKey("accuracy");
        cli.write("m/t10k-labels-idx1-ubyte.gz", Fixtures.gzip(new byte[] {0, 0, 8, 1, 0, 0, 0, 4, 0, 7, 3, 9}));
        assertThat(Cli.numbers(cli.run(scenario), "trials.csv", "accuracy")).containsOnly(0.25);
        cli.write("m/t10k-labels-idx1-ubyte", new byte[] {0, 0, 8, 1, 0, 0, 0, 3, 0, 7, 3});
        assertThat(cli.refusal(scenario)).contains("t10k-labels-idx1-ubyte", "3 labels for 4 images", "labels = false");
        assertThat(Cli.rows(cli.run(scenario + "inputs.labels = false"), "trials.csv")
                        .get(0))
                .doesNotContainKey("accuracy");
    }

    @Test
    void aUsersSourceGivesTargetsAndOneThatIsNoClassFailsByName() {
        Scenario scenario = Laggard.parse(JOB);
        assertThat(Laggard.run(scenario.inputs(ExampleSource.independent(
                                2, 2, random -> new Example(new double[] {0, 1}, 1))))
                        .summary(0, "uncoded")
                        .accuracyMean())
                .isEqualTo(1);
        assertThatThrownBy(() -> Laggard.run(
                        scenario.inputs(ExampleSource.independent(2, 2, random -> new Example(new double[2], 2)))))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("no class from 0 to 1");
    }

    @ParameterizedTest
    @CsvSource({
        "CAT, two classes",
        "cat., two classes",
        "ｃａｔ, two classes",
        "cta, one row alone",
        "cat, ''",
        "e\u0301lan, ''"
    })
    void aClassThatMayBeASlipIsNamed(String last, String warning) {
        Cli cli = new Cli(folder);
        cli.write("t.csv", "a,b,kind\n" + "1,2,cat\n2,1,élan\n".repeat(20) + "3,4," + last + "\n");
        String err = cli.attempt(JOB + "inputs { type = csv, file = t.csv, target = kind }", cli.newFolder())
                .err();
        assertThat(err.contains("warning")).as(err).isEqualTo(!warning.isEmpty());
        assertThat(err).contains(warning);
    }
}
