package dev.laggard.internal.model.policies;

import dev.laggard.policy.Attempt;
import dev.laggard.policy.Backup;
import dev.laggard.policy.Dispatcher;
import dev.laggard.policy.Fleet;
import dev.laggard.policy.OpenRound;
import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import dev.laggard.policy.Timer;
import dev.laggard.settings.Settings;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Spark's rule. Once a share of a round's tasks are answered, each other gets one copy when it has been out for a multiple of their median time. */
public final class Speculate implements PolicyProvider {

    @Override
    public String name() {
        return "speculate";
    }

    @Override
    public String usage() {
        return "quantile = 0.9, multiplier = 3, base = queue, cancel = true";
    }

    @Override
    public String description() {
        return "Spark's rule: once most tasks are answered, one that is far slower than their median gets a copy";
    }

    @Override
    public Policy create(Settings settings) {
        double quantile = settings.number("quantile", 0.9);
        if (quantile < 0 || quantile > 1) {
            throw settings.invalid("quantile", "must be from 0 to 1");
        }
        double multiplier = settings.number("multiplier", 3);
        if (multiplier < 0) {
            throw settings.invalid("multiplier", "must not be below 0");
        }
        return Backup.policy(settings, "queue", (fleet, base) -> new Speculator(fleet, base, quantile, multiplier));
    }

    /** What is known of one open round. */
    private static final class Stage {
        /** The halves of the answering attempts' times. The upper has the odd one, so the median is its least. */
        final Queue<Long> lower = new PriorityQueue<>(Comparator.reverseOrder());

        final Queue<Long> upper = new PriorityQueue<>();

        /** The first attempts at the tasks that have no copy, oldest first. Only the oldest needs a timer. */
        final Queue<Attempt> uncopied = new ArrayDeque<>();

        @Nullable
        Timer timer;

        long timerDue = Long.MAX_VALUE;

        void add(long nanos) {
            (upper.isEmpty() || nanos >= upper.element() ? upper : lower).add(nanos);
            if (lower.size() > upper.size()) {
                upper.add(lower.remove());
            } else if (upper.size() > lower.size() + 1) {
                lower.add(upper.remove());
            }
        }
    }

    private static final class Speculator extends Backup {
        private final Fleet fleet;
        private final double quantile;
        private final double multiplier;
        private final Map<OpenRound, Stage> stages = new HashMap<>();

        Speculator(Fleet fleet, Dispatcher base, double quantile, double multiplier) {
            super(base);
            this.fleet = fleet;
            this.quantile = quantile;
            this.multiplier = multiplier;
        }

        @Override
        public void onSend(Attempt attempt) {
            super.onSend(attempt);
            if (attempt.task().attempts().size() == 1) {
                Stage stage = stages.computeIfAbsent(attempt.task().round(), round -> new Stage());
                stage.uncopied.add(attempt);
                watch(attempt.task().round(), stage);
            }
        }

        @Override
        public void onReply(Attempt answer) {
            super.onReply(answer);
            Stage stage = stages.computeIfAbsent(answer.task().round(), round -> new Stage());
            stage.add(fleet.now() - answer.sent());
            watch(answer.task().round(), stage);
        }

        private void watch(OpenRound round, Stage stage) {
            long due = Math.max(due(round, stage), fleet.now());
            if (due != stage.timerDue) {
                if (stage.timer != null) {
                    stage.timer.cancel();
                }
                stage.timerDue = due;
                stage.timer = due == Long.MAX_VALUE ? null : round.after(due - fleet.now(), () -> copy(round, stage));
            }
        }

        /** When the next copy is due, or the largest long if none is. */
        private long due(OpenRound round, Stage stage) {
            if (round.replies()
                    < Math.max(1, Math.floor(quantile * round.tasks().size() + 1e-9))) {
                return Long.MAX_VALUE;
            }
            while (!stage.uncopied.isEmpty() && stage.uncopied.element().task().isAnswered()) {
                stage.uncopied.remove();
            }
            long due = stage.uncopied.isEmpty()
                    ? -1
                    : stage.uncopied.element().sent() + Math.round(multiplier * stage.upper.element());
            return due < 0 ? Long.MAX_VALUE : due;
        }

        private void copy(OpenRound round, Stage stage) {
            while (due(round, stage) <= fleet.now()) {
                place(stage.uncopied.remove().task());
            }
            watch(round, stage);
        }

        @Override
        public void onClose(OpenRound round) {
            super.onClose(round);
            stages.remove(round);
        }
    }
}
