package dev.laggard.internal.model.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Models;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A table's labels against a perfect classifier of four classes, whose output is its input. */
class ClassLabelsTest {
    @TempDir
    Path folder;

    /** A row for each label that is not "-", whose largest component is at the label's place. */
    private String scenario(String labels, String settings) {
        StringBuilder table = new StringBuilder("a,b,c,d,label\n");
        List<String> names = List.of(labels.split(" ", -1));
        for (int place = 0; place < names.size(); place++) {
            if (!names.get(place).equals("-")) {
                table.append("0,".repeat(place % 4) + "2," + "0,".repeat(3 - place % 4) + names.get(place) + "\n");
            }
        }
        new Cli(folder).write("t.csv", table.toString());
        return "servers = 5, trials = 2, schemes = [uncoded], latency { type = constant, time = 1ms }, batch = "
                + (table.toString().lines().count() - 1) + "\nfunction { type = onnx, file = "
                + Fixtures.quoted(Models.file("four-classes"))
                + " }\ninputs { type = csv, file = t.csv, target = label\n" + settings + " }";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 - 2 3          | ''                              | 1    | note    | its output's own number
            - - - 3.0        | ''                              | 1    | note    | 1 of the function's 4
            1 2 3 4          | ''                              | 1    | note    | "1" is output 0
            ant bee cat dog  | ''                              | 1    | note    | sorted order
            dog - ant bee    | classes = [dog, cat, ant, bee]  | 1    | note    | "dog" is output 0
            1 - 3.0 4        | classes = [1, 2.0, 3, 4]        | 1    | note    | the order of classes
            NA - é None      | classes = [NA, EU, "é", None]   | 1    | note    | "NA" is output 0
            ant - - dog      | ''                              | 0.5  | warning | inputs.classes
            1 - - 4          | ''                              | 0.5  | warning | inputs.classes
            -1 - - 3         | ''                              | 0.5  | warning | inputs.classes
            0 1 2 3 4        | ''                              | 0.8  | warning | inputs.classes
            """)
    void labelsAreMatchedToOutputsAndTheRunSaysHow(
            String labels, String settings, double accuracy, String kind, String words) {
        Cli cli = new Cli(folder);
        Path out = cli.newFolder();

        String said = cli.attempt(scenario(labels, settings), out).err();

        assertThat(said.lines()).singleElement().asString().startsWith(kind).contains("t.csv", words);
        assertThat(Cli.numbers(out, "summary.csv", "accuracy_mean")).containsExactly(accuracy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            classes = [ant, bee, cat]             | "inputs.classes" lists 3, and the function has 4 outputs
            classes = [ant, bee, cot, dog]        | t.csv:4: "cat" in column "label" is not among classes. Did you mean "cot"?
            classes = [ant, bee, cat, cat]        | each once
            classes = [ant, bee], target = null   | means nothing without target
            """)
    void aListThatDoesNotFitIsRefused(String settings, String message) {
        assertThat(new Cli(folder).refusal(scenario("ant bee cat -", settings))).contains(message);
    }

    /** Before any step, softmax gives each of C classes the same chance, and so has a loss of ln C. */
    @Test
    void aModelIsTrainedForEveryListedClass() {
        Cli cli = new Cli(folder);
        cli.write("t.csv", "a,label\n" + "1,ant\n2,bee\n".repeat(10));

        Path out = cli.run(
                Cli.BASIC
                        + "inputs { type = csv, file = t.csv, target = label, classes = [ant, bee, cat] }, train { model = softmax, step = 0 }");

        assertThat(Cli.numbers(out, "summary.csv", "final_loss_mean"))
                .containsOnly(new double[] {Math.log(3)}, within(1e-12));
    }
}
