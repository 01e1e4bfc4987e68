package dev.laggard.internal.model.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.internal.model.workload.ExamplePool;
import dev.laggard.internal.model.workload.GuardedInputs;
import dev.laggard.workload.Example;
import dev.laggard.workload.ExampleSource;
import dev.laggard.workload.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ObjectivesTest {
    @Property(tries = 60, seed = "25")
    void gradientsAgreeWithFiniteDifferencesOnAnyBlendOfRows(
            @ForAll @IntRange(min = 0, max = 12) int classes,
            @ForAll boolean bias,
            @ForAll boolean softmax,
            @ForAll long seed) {
        Random random = new Random(seed);
        Objective objective = classes == 0 ? new LeastSquares(6, bias) : new Classifier(6, classes, bias, softmax);
        double[] row = random.doubles(6L + Math.max(1, classes), -1, 1).toArray();
        row[random.nextInt(6)] = 0;
        double[] at = random.doubles(objective.parameters(), -1, 1).toArray();
        double[] sum = new double[at.length];
        Arrays.fill(sum, 1);
        objective.addGradient(at, row, 3, sum);
        for (int i = 0; i < at.length; i++) {
            double[] moved = at.clone();
            moved[i] += 1e-5;
            double above = objective.loss(moved, row, new double[classes]);
            moved[i] -= 2e-5;
            assertThat(sum[i])
                    .isCloseTo(1 + 3 * (above - objective.loss(moved, row, new double[classes])) / 2e-5, within(1e-7));
        }
    }

    @Test
    void softmaxBeginsAtTheLogOfItsClassesAndNeverOverflows() {
        Objective objective = new Classifier(1, 3, false, true);
        assertThat(objective.loss(new double[3], new double[] {2, 0, 1, 0}, new double[3]))
                .isCloseTo(Math.log(3), within(1e-15));
        assertThat(objective.loss(new double[] {1000, 0, 0}, new double[] {2, 0, 1, 0}, new double[3]))
                .isEqualTo(2000);
    }

    @Property(tries = 30, seed = "25")
    void rowsThatAreHeldOutAreNeverDrawnAndAllOthersAre(@ForAll long seed, @ForAll boolean users) {
        ExampleSource pool = new ExamplePool(50, 1, 0, row -> new Example(new double[] {row}, -row));
        TrainingRows rows = new TrainingRows(users ? (ExampleSource) GuardedInputs.of("mine", pool) : pool, 10, seed);
        Set<Double> tested = Arrays.stream(rows.test()).map(row -> row[0]).collect(Collectors.toSet());
        Random random = new Random(1);
        List<double[]> drawn = Stream.generate(() -> rows.draw(8, random))
                .limit(200)
                .flatMap(Arrays::stream)
                .toList();
        assertThat(tested).hasSize(10);
        assertThat(drawn).allMatch(row -> row[1] == 0 - row[0]);
        assertThat(drawn.stream().map(row -> row[0]).distinct()).hasSize(40).doesNotContainAnyElementsOf(tested);
    }
}
