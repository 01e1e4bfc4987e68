package dev.laggard.internal.model.workload;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Require;
import dev.laggard.workload.Example;
import dev.laggard.workload.ExampleSource;
import dev.laggard.workload.InputSource;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** Handwriting-like digits: pen strokes, distorted at random and framed as MNIST's are. */
public final class Digits {
    /** Each digit's strokes, as x, y points in a box 10 high with y downwards. The pen passes smoothly through them. */
    private static final double[][][] STROKES = {
        {{5, 0, 2.4, 2, 1.6, 6, 3, 9.5, 5.6, 9.7, 8, 6.5, 8.2, 2.5, 6.6, 0.2, 4.6, 0.2}},
        {{5.4, 0, 5, 5, 4.6, 10}},
        {{2, 2.4, 3.6, 0.3, 6.4, 0.3, 7.4, 2.8, 5, 6.6, 1.6, 9.6}, {1.6, 9.6, 5, 9.3, 9, 9.4}},
        {{2.2, 1, 5, 0, 7.3, 1.6, 6.5, 3.7, 4, 4.7}, {4, 4.7, 7, 5.4, 7.8, 7.8, 5.2, 9.9, 1.8, 9}},
        {{3, 0, 2.2, 3, 1.4, 5.8}, {1.4, 5.8, 5, 5.7, 8.4, 5.2}, {7, 0.2, 6.8, 5, 6.5, 10}},
        {
            {8.4, 0.2, 5.6, 0.3, 3.2, 0.5},
            {3.2, 0.5, 2.6, 4.4},
            {2.6, 4.4, 5.6, 4.2, 7.6, 6.6, 6, 9.5, 3.6, 9.9, 1.6, 8.8}
        },
        {{6.6, 0, 3.8, 2.4, 2.3, 6.4, 3.4, 9.5, 6.2, 9.5, 7.7, 7, 6.2, 5.2, 4, 6, 2.8, 8}},
        {{1.4, 0.6, 4.6, 0.5, 8.2, 0.3}, {8.2, 0.3, 6.2, 5, 4.4, 10}},
        {{7.2, 1.4, 5, 0, 2.7, 1.6, 3.8, 4, 6.4, 6, 7, 8.4, 4.8, 10, 2.6, 8.5, 3.6, 6, 6.2, 3.8, 7.3, 1.2}},
        {{7.3, 1.4, 5.2, 0, 2.7, 1.4, 2.4, 4, 4.6, 4.9, 7.3, 2.6}, {7.4, 1, 7, 5.4, 6.2, 10}},
    };

    private static final int STEPS = 3;

    public static final BuiltIn<InputSource> PROVIDER =
            new BuiltIn<>("digits", "size = 32", "Handwriting-like digits that Laggard draws itself", settings -> {
                int size = Require.between(settings, "size", settings.integer("size"), 28, 1024);
                return ExampleSource.independent(size * size, STROKES.length, random -> {
                    int digit = random.nextInt(STROKES.length);
                    return new Example(draw(digit, size, random), digit);
                });
            });

    private Digits() {}

    /** A digit about 20 pixels high, in the middle of a square image. */
    public static double[] draw(int digit, int size, RandomGenerator random) {
        Hand hand = Hand.draw(random);
        double[] image = new double[size * size];
        for (double[] stroke : STROKES[digit]) {
            double[] from = hand.place(along(stroke, 0, 0), along(stroke, 0, 1), size);
            for (int step = 1; step <= (stroke.length / 2 - 1) * STEPS; step++) {
                double[] to = hand.place(along(stroke, step, 0), along(stroke, step, 1), size);
                ink(image, size, from, to, hand.pen());
                from = to;
            }
        }
        return image;
    }

    /** One writer's slant, proportions, wobble and pen. */
    private record Hand(
            double wide, double tall, double slant, double tilt, double wobbleX, double wobbleY, double pen) {
        static Hand draw(RandomGenerator random) {
            return new Hand(
                    random.nextDouble(1.4, 2),
                    random.nextDouble(1.6, 1.85),
                    random.nextDouble(-0.5, 0.2),
                    random.nextDouble(-0.2, 0.2),
                    random.nextDouble(2 * Math.PI),
                    random.nextDouble(2 * Math.PI),
                    random.nextDouble(0.8, 1.5));
        }

        double[] place(double x, double y, int size) {
            double u = x - 5 + 0.45 * Math.sin(0.6 * y + wobbleX);
            double v = y - 5 + 0.35 * Math.sin(0.6 * x + wobbleY);
            double middle = (size - 1) / 2.0;
            return new double[] {middle + wide * u + slant * v, middle + tall * v + tilt * u};
        }
    }

    /** One coordinate of the Catmull-Rom curve through a stroke's points. */
    private static double along(double[] stroke, int step, int axis) {
        IntToDoubleFunction point =
                offset -> stroke[2 * Math.max(0, Math.min(stroke.length / 2 - 1, step / STEPS + offset)) + axis];
        double t = (double) (step % STEPS) / STEPS;
        double a = point.applyAsDouble(-1);
        double b = point.applyAsDouble(0);
        double c = point.applyAsDouble(1);
        double d = point.applyAsDouble(2);
        return b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2;
    }

    /** Draws a segment with a round pen and a soft edge. */
    private static void ink(double[] image, int size, double[] from, double[] to, double pen) {
        double dx = to[0] - from[0];
        double dy = to[1] - from[1];
        double squaredLength = dx * dx + dy * dy + 1e-12;
        int right = (int) Math.min(size - 1, Math.max(from[0], to[0]) + pen + 0.5);
        int bottom = (int) Math.min(size - 1, Math.max(from[1], to[1]) + pen + 0.5);
        for (int y = (int) Math.max(0, Math.min(from[1], to[1]) - pen + 0.5); y <= bottom; y++) {
            for (int x = (int) Math.max(0, Math.min(from[0], to[0]) - pen + 0.5); x <= right; x++) {
                double t = Math.max(0, Math.min(1, ((x - from[0]) * dx + (y - from[1]) * dy) / squaredLength));
                double offX = x - from[0] - t * dx;
                double offY = y - from[1] - t * dy;
                image[y * size + x] =
                        Math.max(image[y * size + x], Math.min(1, pen + 0.5 - Math.sqrt(offX * offX + offY * offY)));
            }
        }
    }
}
