package dev.laggard.internal.model.training;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.workload.Model;
import dev.laggard.workload.Objective;

/** A user's model, whose faults fail the run under its name. */
public record GuardedModel(String name, Model model) implements Model {
    @Override
    public Objective on(int inputLength, int classes) {
        Objective objective = Failure.guardCheck(name, () -> model.on(inputLength, classes));
        int parameters = Failure.guardCheck(name, objective::parameters);
        if (parameters < 1 || parameters > Training.MOST_PARAMETERS) {
            throw new IllegalArgumentException("it has " + Numbers.count(parameters, "parameter")
                    + ", and needs from 1 to " + Numbers.grouped(Training.MOST_PARAMETERS));
        }
        return new GuardedObjective(name, objective, parameters);
    }

    private record GuardedObjective(String name, Objective objective, int parameters) implements Objective {
        @Override
        public double loss(double[] at, double[] row, double[] scores) {
            return Failure.guard(name, () -> objective.loss(at, row, scores));
        }

        @Override
        public void addGradient(double[] at, double[] row, double weight, double[] sum) {
            try {
                objective.addGradient(at, row, weight, sum);
            } catch (Throwable e) {
                throw Failure.of(name, e);
            }
        }
    }
}
