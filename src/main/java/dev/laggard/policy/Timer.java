package dev.laggard.policy;

/** An action that is set to run later. Laggard implements this interface, and may add to it. */
public interface Timer {

    /** Takes it back. That does nothing if it has run or ended. */
    void cancel();
}
