package dev.laggard.internal.engine.actors;

/** The servers, wherever they are. */
public interface Fleet {
    void send(int server, Server.Command command);

    /** Sends to the first servers. */
    default void broadcast(int servers, Server.Command command) {
        for (int server = 0; server < servers; server++) {
            send(server, command);
        }
    }
}
