package dev.laggard.internal.model.curves;

import dev.laggard.coding.Interpolant;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.model.tasks.Shape;

/** A user's curve. It is given copies, one slot at a time, and its faults fail the run under its name. */
public record GuardedInterpolant(String name, Interpolant curve) implements SlotBySlot {

    @Override
    public double[][] interpolate(double[] nodes, double[][] values, double[] at) {
        int width = values[0].length;
        double[][] read = Failure.guard(name, () -> curve.interpolate(nodes.clone(), values, at.clone()));
        new Shape(name, "row", at.length, "point to read it at", width, "each value").requireAll(read);
        return read;
    }
}
