package dev.laggard.policy;

/** One task sent to one server. Laggard implements this interface, and may add to it. */
public interface Attempt {

    /** {@return its task} */
    OpenTask task();

    /** {@return the server that it was sent to} */
    int server();

    /** {@return when it was sent} */
    long sent();

    /** {@return whether it has neither replied nor been cancelled, and so is in its server's load} */
    boolean isOutstanding();

    /** Takes it out of its server's queue, or stops it, at no cost. One that has begun runs on if its round closed before now. */
    void cancel();
}
