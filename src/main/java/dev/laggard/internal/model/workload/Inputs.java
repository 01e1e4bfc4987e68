package dev.laggard.internal.model.workload;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.Settings;
import dev.laggard.workload.Example;
import dev.laggard.workload.ExampleSource;
import dev.laggard.workload.InputSource;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;

/** The input sources that need no file. */
public final class Inputs {
    private static final int MAX_DIMENSION = 10_000_000;

    public static final List<BuiltIn<InputSource>> ALL = List.of(
            new BuiltIn<>(
                    "uniform",
                    "low = -12, high = 12, dimension = 1",
                    "Each component is uniform between low and high",
                    settings -> {
                        double low = settings.number("low");
                        double width = settings.number("high") - low;
                        if (!(width >= 0 && Double.isFinite(width))) {
                            throw settings.invalid(
                                    "high",
                                    "must be at least low, which is " + Numbers.text(low)
                                            + ", and a finite way from it");
                        }
                        return new Components(dimension(settings), random -> low + width * random.nextDouble());
                    }),
            new BuiltIn<>("normal", "mean = 0, sd = 1, dimension = 1", "Each component is normal", settings -> {
                double mean = settings.number("mean");
                double sd = Require.atLeast(settings, "sd", 0);
                return new Components(dimension(settings), random -> mean + sd * random.nextGaussian());
            }),
            new BuiltIn<>(
                    "regression",
                    "dimension, noise = 0",
                    "Standard normal components, whose target is their sum over sqrt(dimension), plus normal noise",
                    Inputs::regression),
            new BuiltIn<>("list", "values", "The batch itself, as numbers or lists of numbers. It sets K", settings -> {
                double[][] values = settings.vectors("values");
                if (values.length == 0
                        || !Arrays.stream(values)
                                .allMatch(input -> input.length > 0 && input.length == values[0].length)) {
                    throw settings.invalid(
                            "values", "must hold one or more numbers, or lists that all have the same length");
                }
                return new Fixed(values);
            }));

    private Inputs() {}

    private record Fixed(double[][] values) implements InputSource {
        @Override
        public int dimension() {
            return values[0].length;
        }

        @Override
        public double[][] draw(int batch, RandomGenerator random) {
            return values;
        }

        @Override
        public OptionalInt fixedBatch() {
            return OptionalInt.of(values.length);
        }
    }

    private static InputSource regression(Settings settings) {
        int dimension = dimension(settings);
        double noise = Require.atLeast(settings, "noise", 0);
        return ExampleSource.independent(dimension, 0, random -> {
            double[] input = new double[dimension];
            double sum = 0;
            for (int i = 0; i < dimension; i++) {
                input[i] = random.nextGaussian();
                sum += input[i];
            }
            return new Example(input, sum / Math.sqrt(dimension) + noise * random.nextGaussian());
        });
    }

    private static int dimension(Settings settings) {
        return Require.between(settings, "dimension", settings.integer("dimension"), 1, MAX_DIMENSION);
    }
}
