package dev.laggard.internal.model.curves;

/** Where inputs and servers sit on [-1, 1]. Points ascend, and a single point is 0. */
public enum PointFamily implements PointSet {
    CHEBYSHEV1,
    CHEBYSHEV2,
    EQUIDISTANT;

    /** The sine form keeps the points exactly symmetric, with an exact 0 in the middle of an odd count. */
    @Override
    public double[] of(int count) {
        double[] points = new double[count];
        double gaps = Math.max(count - 1, 1);
        for (int i = 0; i < count; i++) {
            int offset = 2 * i + 1 - count;
            points[i] = switch (this) {
                case CHEBYSHEV1 -> Math.sin(Math.PI * offset / (2.0 * count));
                case CHEBYSHEV2 -> Math.sin(Math.PI * offset / (2 * gaps));
                case EQUIDISTANT -> offset / gaps;
            };
        }
        return points;
    }
}
