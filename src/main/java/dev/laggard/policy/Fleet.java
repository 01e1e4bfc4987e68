package dev.laggard.policy;

import java.util.OptionalInt;
import java.util.random.RandomGenerator;

/** What a coordinator knows of its servers in one trial. Laggard implements this interface, and may add to it. */
public interface Fleet {

    /** {@return N. The servers are numbered from 0} */
    int servers();

    /** {@return the nanoseconds since the trial's start} */
    long now();

    /** {@return whether more may happen at this instant, which a timer of 0 would wait for} */
    boolean hasMoreNow();

    /**
     * Counts the attempts sent to a server that have neither replied nor been cancelled, of any round.
     *
     * @param server its number
     * @return its load
     */
    int load(int server);

    /**
     * Finds the least loaded of the servers that have not had a task, with no scan. Ties fall at random.
     *
     * @param task the task
     * @return the server, or nothing if all have had it
     */
    OptionalInt leastLoaded(OpenTask task);

    /**
     * Finds the least loaded of the servers that have not had a task, with no scan. A tie goes to the first, going round.
     *
     * @param task the task
     * @param first the server to count from
     * @return the server, or nothing if all have had it
     */
    OptionalInt leastLoaded(OpenTask task, int first);

    /** {@return the trial's one generator for the policy, which depends on the seed, the trial and the scheme's label alone} */
    RandomGenerator random();

    /**
     * Sets a timer that no close ends.
     *
     * @param nanos how long from now. At 0, it runs after all that is already due at this instant, and before any new round
     * @param action what to do then
     * @return the timer
     */
    Timer after(long nanos, Runnable action);
}
