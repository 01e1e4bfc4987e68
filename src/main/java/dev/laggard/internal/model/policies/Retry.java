package dev.laggard.internal.model.policies;

import dev.laggard.policy.Attempt;
import dev.laggard.policy.Backup;
import dev.laggard.policy.Dispatcher;
import dev.laggard.policy.OpenRound;
import dev.laggard.policy.OpenTask;
import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import dev.laggard.settings.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Cancels a task's attempts when one times out, waits a time that doubles, and tries again. After the last it gives the task up. */
public final class Retry implements PolicyProvider {

    @Override
    public String name() {
        return "retry";
    }

    @Override
    public String usage() {
        return "timeout, attempts = 3, backoff = 0ms, base = fixed, cancel = true";
    }

    @Override
    public String description() {
        return "Cancels an attempt that takes too long, waits, and tries again";
    }

    @Override
    public Policy create(Settings settings) {
        long timeout = settings.duration("timeout").toNanos();
        if (timeout == 0) {
            throw settings.invalid("timeout", "must be above 0");
        }
        int attempts = Backup.attempts(settings, "attempts", 3);
        long backoff = settings.duration("backoff", Duration.ZERO).toNanos();
        return Backup.policy(settings, "fixed", (fleet, base) -> new Retrier(base, timeout, attempts, backoff));
    }

    private static final class Retrier extends Backup {
        private final long timeout;
        private final int attempts;
        private final long backoff;

        /** How often each task of an open round has timed out. */
        private final Map<OpenRound, int[]> timeouts = new HashMap<>();

        Retrier(Dispatcher base, long timeout, int attempts, long backoff) {
            super(base);
            this.timeout = timeout;
            this.attempts = attempts;
            this.backoff = backoff;
        }

        @Override
        public void onSend(Attempt attempt) {
            super.onSend(attempt);
            attempt.task().after(timeout, () -> {
                if (attempt.isOutstanding()) {
                    expire(attempt.task());
                }
            });
        }

        private void expire(OpenTask task) {
            task.attempts().forEach(Attempt::cancel);
            int failed = ++timeouts.computeIfAbsent(
                            task.round(), round -> new int[round.tasks().size()])[task.number()];
            if (failed < attempts) {
                task.after((long) Math.scalb((double) backoff, failed - 1), () -> place(task));
            }
        }

        @Override
        public void onClose(OpenRound round) {
            super.onClose(round);
            timeouts.remove(round);
        }
    }
}
