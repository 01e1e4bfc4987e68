package dev.laggard.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plan.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Scenarios around the tests' ONNX models, most of which multiply by [[1, 2], [3, 4], [5, -6]]. */
public final class Models {
    private Models() {}

    public static Path file(String name) {
        return Fixtures.resource("onnx/" + name + ".onnx");
    }

    /** A model's bytes, with one text replaced by another of the same length. */
    public static byte[] edited(String name, String from, String to) throws IOException {
        return Files.readString(file(name), ISO_8859_1).replace(from, to).getBytes(ISO_8859_1);
    }

    public static String scenario(Path model, int inputLength, String settings) {
        return Cli.BASIC + "inputs.dimension = " + inputLength + "\nfunction { type = onnx, file = "
                + Fixtures.quoted(model) + "\n" + settings + " }\n";
    }

    public static double[] outputs(String scenario, double... inputs) {
        return outputs(Fixtures.plan(scenario), inputs);
    }

    /** Applies the plan's function, and closes the plan. */
    public static double[] outputs(Plan plan, double... inputs) {
        try (plan) {
            Point.Workload work = plan.point(0).workload();
            int count = inputs.length / work.inputLength();
            double[] outputs = new double[count * work.outputLength()];
            work.function().apply(inputs, work.inputLength(), count, outputs);
            return outputs;
        }
    }
}
