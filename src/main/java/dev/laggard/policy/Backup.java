package dev.laggard.policy;

import dev.laggard.settings.Settings;
import java.util.function.BiFunction;

/** A dispatcher that asks its {@code base}, a route, for each attempt. It passes every event on, so an override must call its super. */
public abstract class Backup implements Dispatcher {

    private record OnBase(
            Policy base, boolean cancels, boolean needsCurve, BiFunction<Fleet, Dispatcher, Dispatcher> backup)
            implements Policy {
        @Override
        public Dispatcher start(Fleet fleet) {
            Dispatcher route = base.start(fleet);
            return backup.apply(fleet, cancels ? new Cancelling(route) : route);
        }
    }

    private static final class Cancelling extends Backup {
        Cancelling(Dispatcher base) {
            super(base);
        }

        @Override
        public void onReply(Attempt answer) {
            super.onReply(answer);
            answer.task().attempts().forEach(Attempt::cancel);
        }
    }

    private static final int MOST_ATTEMPTS = 1_000_000;

    private final Dispatcher base;

    /**
     * Makes a backup.
     *
     * @param base what {@link #policy} gives
     */
    protected Backup(Dispatcher base) {
        this.base = base;
    }

    /**
     * Reads {@code base} and {@code cancel}, and makes a policy of them and a backup.
     *
     * @param settings the backup's settings
     * @param usualBase the route to take if none is named
     * @param backup makes a trial's backup on that route, which with {@code cancel} cancels an answered task's other attempts
     * @return the policy
     */
    public static Policy policy(Settings settings, String usualBase, BiFunction<Fleet, Dispatcher, Dispatcher> backup) {
        return read(settings, usualBase, false, backup);
    }

    /**
     * Makes such a policy that {@linkplain Policy#needsCurve needs a curve}.
     *
     * @param settings the backup's settings
     * @param usualBase the route to take if none is named
     * @param backup makes a trial's backup on that route
     * @return the policy
     */
    public static Policy forCurves(
            Settings settings, String usualBase, BiFunction<Fleet, Dispatcher, Dispatcher> backup) {
        return read(settings, usualBase, true, backup);
    }

    private static Policy read(
            Settings settings, String usualBase, boolean forCurves, BiFunction<Fleet, Dispatcher, Dispatcher> backup) {
        Policy base = settings.part("base", PolicyProvider.class, usualBase);
        if (base instanceof OnBase) {
            throw settings.invalid(
                    "base", "is itself a backup, and must be a route, such as fixed, queue or least-loaded");
        }
        return new OnBase(base, settings.flag("cancel", true), forCurves || base.needsCurve(), backup);
    }

    /**
     * Reads a number of attempts, from 1 to 1,000,000.
     *
     * @param settings the backup's settings
     * @param name the setting
     * @param otherwise the default
     * @return its value
     */
    public static int attempts(Settings settings, String name, int otherwise) {
        int attempts = settings.integer(name, otherwise);
        if (attempts < 1 || attempts > MOST_ATTEMPTS) {
            throw settings.invalid(name, "is " + attempts + ", and must be from 1 to the limit of 1,000,000");
        }
        return attempts;
    }

    @Override
    public void place(OpenTask task) {
        base.place(task);
    }

    @Override
    public void onReply(Attempt attempt) {
        base.onReply(attempt);
    }

    @Override
    public void onSend(Attempt attempt) {
        base.onSend(attempt);
    }

    @Override
    public void onBegin(Attempt attempt) {
        base.onBegin(attempt);
    }

    @Override
    public void onFree(int server) {
        base.onFree(server);
    }

    @Override
    public void onClose(OpenRound round) {
        base.onClose(round);
    }
}
