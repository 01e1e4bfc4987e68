package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;

/**
 * A piece of a tally. Its bytes carry it from a lane to the run, and into a checkpoint, and reading them adds them to what it has. Pieces
 * are merged in the order of their trials, and then give the same figures however those were split.
 */
interface Part {

    void write(Output out);

    void merge(Input in);
}
