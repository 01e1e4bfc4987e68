package dev.laggard.internal.model.workload;

/**
 * x sin x, in loops of plain arithmetic that the JIT vectorises. {@code Math.sin} was the largest single cost of the
 * paper's workload. This sine is within a few units in the last place of it, and the same on every machine.
 */
final class XSinX implements CheapFunction {
    /** Pi in three parts, of which the first two are short enough that a multiple of them is exact (Cody and Waite). */
    private static final double PI_HIGH = 0x1.921fb544p1;

    private static final double PI_MIDDLE = 0x1.0b4611a6p-33;
    private static final double PI_LOW = 0x1.3198a2e037073p-68;

    /** Past this the multiples are no longer exact. */
    private static final double LARGEST = 1e6;

    /** Taylor's coefficients, of which the first one left out is below 2e-18 on a quarter turn. */
    private static final double C3 = -1.0 / 6;

    private static final double C5 = -C3 / (4 * 5);
    private static final double C7 = -C5 / (6 * 7);
    private static final double C9 = -C7 / (8 * 9);
    private static final double C11 = -C9 / (10 * 11);
    private static final double C13 = -C11 / (12 * 13);
    private static final double C15 = -C13 / (14 * 15);
    private static final double C17 = -C15 / (16 * 17);
    private static final double C19 = -C17 / (18 * 19);
    private static final double C21 = -C19 / (20 * 21);

    @Override
    public int outputLength(int inputLength) {
        return inputLength;
    }

    @Override
    public void apply(double[] inputs, int inputLength, int count, double[] outputs) {
        int length = count * inputLength;
        reduce(inputs, length, outputs);
        multiply(inputs, length, outputs);
        for (int i = 0; i < length; i++) {
            if (Math.abs(inputs[i]) > LARGEST) {
                outputs[i] = inputs[i] * Math.sin(inputs[i]);
            }
        }
    }

    /** Writes the angle within a quarter turn of 0 that has the same sine. */
    private static void reduce(double[] x, int length, double[] angles) {
        for (int i = 0; i < length; i++) {
            double halfTurns = Math.rint(x[i] * (1 / Math.PI));
            double sign = 1 - 2 * Math.abs(halfTurns - 2 * Math.rint(halfTurns * 0.5));
            angles[i] = sign * (x[i] - halfTurns * PI_HIGH - halfTurns * PI_MIDDLE - halfTurns * PI_LOW);
        }
    }

    /** Replaces each angle by its sine times x. */
    private static void multiply(double[] x, int length, double[] angles) {
        for (int i = 0; i < length; i++) {
            double angle = angles[i];
            double s = angle * angle;
            double tail = C13 + s * (C15 + s * (C17 + s * (C19 + s * C21)));
            angles[i] = x[i] * (angle + angle * s * (C3 + s * (C5 + s * (C7 + s * (C9 + s * (C11 + s * tail))))));
        }
    }
}
