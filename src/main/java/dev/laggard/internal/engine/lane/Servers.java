package dev.laggard.internal.engine.lane;

/** The servers, wherever they are. */
public interface Servers {

    /** A message to a server. */
    interface Command {}

    void send(int server, Command command);
}
