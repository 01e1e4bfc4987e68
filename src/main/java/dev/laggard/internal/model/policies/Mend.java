package dev.laggard.internal.model.policies;

import dev.laggard.policy.Attempt;
import dev.laggard.policy.Backup;
import dev.laggard.policy.Delay;
import dev.laggard.policy.Dispatcher;
import dev.laggard.policy.Fleet;
import dev.laggard.policy.OpenTask;
import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import dev.laggard.settings.Settings;
import java.util.function.Supplier;

/** Closes the runs of stragglers that cover an output, which alone make a curve's error, and ignores the rest. */
public final class Mend implements PolicyProvider {

    @Override
    public String name() {
        return "mend";
    }

    @Override
    public String usage() {
        return "after, learn = false, reach = 1, copies = 3, base = fixed, cancel = true";
    }

    @Override
    public String description() {
        return "For a curve: copies of just those unanswered tasks whose points are next to an output";
    }

    @Override
    public Policy create(Settings settings) {
        Supplier<Delay> delays = Delay.read(settings);
        int reach = settings.integer("reach", 1);
        if (reach < 1) {
            throw settings.invalid("reach", "must be at least 1, and is " + reach);
        }
        int copies = Backup.attempts(settings, "copies", 3);
        return Backup.forCurves(
                settings, "fixed", (fleet, base) -> new Mender(fleet, base, delays.get(), reach, copies));
    }

    private static final class Mender extends Backup {
        private final Fleet fleet;
        private final Delay delay;
        private final int reach;
        private final int copies;

        Mender(Fleet fleet, Dispatcher base, Delay delay, int reach, int copies) {
            super(base);
            this.fleet = fleet;
            this.delay = delay;
            this.reach = reach;
            this.copies = Math.min(copies, fleet.servers() - 1);
        }

        @Override
        public void place(OpenTask task) {
            super.place(task);
            if (task.nearness() <= reach) {
                delay.nanos().ifPresent(nanos -> task.after(nanos, () -> copy(task)));
            }
        }

        private void copy(OpenTask task) {
            for (int copy = 0; copy < copies; copy++) {
                super.place(task);
            }
        }

        @Override
        public void onReply(Attempt answer) {
            super.onReply(answer);
            delay.observe(fleet.now() - answer.task().placed());
        }
    }
}
