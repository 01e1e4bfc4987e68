package dev.laggard.internal.model.tasks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Which input sits at each alpha point. */
public enum Order {
    GIVEN,

    /** Scalars sorted, and vectors on the nearest-neighbour walk from input 0, which makes the curve smoother. */
    PATH;

    public int[] of(Sheet inputs, int slot) {
        int[] order = IntStream.range(0, inputs.rows().length).toArray();
        if (this == GIVEN) {
            return order;
        }
        if (inputs.width() == 1) {
            // Adding zero makes -0.0 tie with 0.0.
            return Arrays.stream(order)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> inputs.get(k, slot, 0) + 0.0))
                    .mapToInt(k -> k)
                    .toArray();
        }
        for (int step = 1; step < order.length; step++) {
            int best = step;
            double least = Double.POSITIVE_INFINITY;
            for (int i = step; i < order.length; i++) {
                double distance = squaredDistance(inputs, slot, order[step - 1], order[i]);
                if (distance < least || (distance == least && order[i] < order[best])) {
                    best = i;
                    least = distance;
                }
            }
            int nearest = order[best];
            order[best] = order[step];
            order[step] = nearest;
        }
        return order;
    }

    private static double squaredDistance(Sheet inputs, int slot, int one, int other) {
        double sum = 0;
        for (int c = 0; c < inputs.width(); c++) {
            double gap = inputs.get(one, slot, c) - inputs.get(other, slot, c);
            sum += gap * gap;
        }
        return sum;
    }
}
