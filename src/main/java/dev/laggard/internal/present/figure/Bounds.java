package dev.laggard.internal.present.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The shapes of the paper's two bounds. It gives no constants, so each starts at its scheme's highest first point. */
final class Bounds {
    private static final int STEPS = 32;
    private static final List<Bound> ALL =
            List.of(new Bound("bacc", "BACC bound, log⁴N/N²", 4, 2), new Bound("letcc", "LeTCC bound, log³N/N³", 3, 3));

    /** log^a N / N^b, for the schemes of one type. */
    private record Bound(String type, String name, int a, int b) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double n) {
            return StrictMath.pow(StrictMath.log(n), a) / StrictMath.pow(n, b);
        }
    }

    /** A scheme's error at some N. */
    record Point(String type, double servers, double error) {}

    private Bounds() {}

    static List<Chart.Guide> through(List<Point> points, Labels labels) {
        List<Chart.Guide> guides = new ArrayList<>();
        for (Bound bound : ALL) {
            List<Point> own = points.stream()
                    .filter(point -> point.type.equals(bound.type) && point.servers > 1)
                    .toList();
            double last = own.stream().mapToDouble(Point::servers).max().orElse(0);
            own.stream()
                    .filter(point -> point.error > 0 && Double.isFinite(point.error) && point.servers < last)
                    .min(Comparator.comparingDouble(Point::servers).thenComparingDouble(point -> -point.error))
                    .ifPresent(first -> guides.add(guide(bound, first, last, labels)));
        }
        return guides;
    }

    private static Chart.Guide guide(Bound bound, Point first, double last, Labels labels) {
        double[] x = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i ->
                        i == STEPS ? last : first.servers * StrictMath.pow(last / first.servers, (double) i / STEPS))
                .toArray();
        double[] y = DoubleStream.of(x)
                .map(n -> first.error * (bound.applyAsDouble(n) / bound.applyAsDouble(first.servers)))
                .toArray();
        return new Chart.Guide(labels.of(bound.name), x, y);
    }
}
