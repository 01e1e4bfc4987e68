package dev.laggard.internal.engine.lane;

/** The order of what happens at one instant. */
public enum Phase {
    REPLY,
    CLOSE,
    /** A policy's timers, and news of free servers. */
    TIMER,
    /** A server whose task was cancelled takes up its next, which by now may have been cancelled too. */
    RESUME,
    /** A round with no deadline closes if, after all that, nothing can bring it a reply. */
    STALL,
    START;

    /** An {@link Alarm}'s place at its instant. Within the phase, the lower number goes first. */
    @SuppressWarnings("EnumOrdinal") // The constants' order is their meaning.
    public long order(long number) {
        return (long) ordinal() << 60 | number;
    }
}
