package dev.laggard.internal.engine.lane;

import dev.laggard.internal.engine.rows.Decoded;
import java.util.function.Consumer;

/** One group of schemes' way through its trials' rounds, which the coordinator drives a span at a time. */
public interface Rounds {

    /** A message to the coordinator. */
    interface Command {}

    /** Sets the coordinator to some rounds, which take every message from now on. */
    record Run(Rounds rounds, TrialBlock block) implements Command {}

    /** A decoder has finished with one scheme's round, and has taken any step of training. */
    record Scored(int round, Decoded decoded) implements Command {}

    /** What the rounds can reach. */
    record Wiring(Servers servers, Consumer<Command> coordinator, Consumer<Decode> decoders, TaskObserver observer) {}

    /** Begins the first rounds of its trials, or goes on to the next. */
    void run(TrialBlock block);

    void on(Command command);

    /** Whether every round up to this one has its row. */
    boolean hasScored(int rounds);

    /** Gives the lane's actors a turn or, if all are idle, lets time move on. False if nothing is left to happen. */
    boolean advance(Lane lane);
}
