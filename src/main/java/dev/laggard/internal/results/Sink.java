package dev.laggard.internal.results;

import dev.laggard.internal.coding.Score;
import java.io.IOException;
import java.util.List;

/** Whatever takes a run's rows, which come in order of point, trial, round and scheme. */
public interface Sink {
    default void begin(GridPoint point) throws IOException {}

    default void add(int trial, int round, int scheme, Score score) throws IOException {}

    /** A point is over, and these are its schemes' figures. */
    default void end(List<Figures> schemes) throws IOException {}
}
