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

/** Makes another attempt at each multiple of a delay from a task's placing, while it is unanswered. */
public final class Hedge implements PolicyProvider {

    @Override
    public String name() {
        return "hedge";
    }

    @Override
    public String usage() {
        return "after, learn = false, attempts = 2, budget, base = fixed, cancel = true";
    }

    @Override
    public String description() {
        return "Another attempt at each multiple of a time or a percentile, such as p95, while a task is unanswered";
    }

    @Override
    public Policy create(Settings settings) {
        Supplier<Delay> delays = Delay.read(settings);
        int attempts = Backup.attempts(settings, "attempts", 2);
        double budget = settings.has("budget") ? settings.number("budget") : Double.POSITIVE_INFINITY;
        if (budget < 0) {
            throw settings.invalid("budget", "must be a share of the tasks, such as 5%, and not below 0");
        }
        return Backup.policy(
                settings, "fixed", (fleet, base) -> new Hedger(fleet, base, delays.get(), attempts, budget));
    }

    private static final class Hedger extends Backup {
        private final Fleet fleet;
        private final Delay delay;
        private final int attempts;
        private final double budget;
        private long tasks;
        private long hedges;

        Hedger(Fleet fleet, Dispatcher base, Delay delay, int attempts, double budget) {
            super(base);
            this.fleet = fleet;
            this.delay = delay;
            this.attempts = attempts;
            this.budget = budget;
        }

        @Override
        public void place(OpenTask task) {
            tasks++;
            super.place(task);
            delay.nanos().ifPresent(nanos -> hedgeLater(task, nanos, attempts - 1, fleet.servers() - 1));
        }

        /** It has so many more chances, and so many more servers at most to send to. */
        private void hedgeLater(OpenTask task, long nanos, int chances, int servers) {
            if (chances > 0 && servers > 0) {
                task.after(nanos, () -> {
                    int due = nanos == 0 ? chances : 1;
                    int sent = 0;
                    // The nudge undoes binary rounding: 29% of 100 tasks is 29 hedges.
                    for (; sent < Math.min(due, servers) && hedges + 1 <= budget * tasks * (1 + 1e-12); sent++) {
                        hedges++;
                        super.place(task);
                    }
                    hedgeLater(task, nanos, chances - due, servers - sent);
                });
            }
        }

        @Override
        public void onReply(Attempt answer) {
            super.onReply(answer);
            delay.observe(fleet.now() - answer.task().placed());
        }
    }
}
