package dev.laggard.internal.actors;

/** The servers, wherever they are. */
public interface Fleet {
    void send(int server, Tasks tasks);
}
