package dev.laggard.policy;

/** Says who is sent which task, and when. It is used from several threads, so what it remembers belongs in its {@link Dispatcher}. */
@FunctionalInterface
public interface Policy {

    /**
     * Begins a trial.
     *
     * @param fleet the trial's servers, which are all idle
     * @return a new dispatcher
     */
    Dispatcher start(Fleet fleet);

    /** {@return whether it asks for {@link OpenTask#nearness}, so that a scheme with no curve is refused before the run} */
    default boolean needsCurve() {
        return false;
    }
}
