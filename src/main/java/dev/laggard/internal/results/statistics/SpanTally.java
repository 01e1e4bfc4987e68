package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.laggard.internal.engine.rows.SpanResult;

/** What a lane adds a span's rows up into, and what the run merges the lanes' bytes into. */
public abstract class SpanTally {

    final Parts parts = new Parts();

    /** Takes the next rows. */
    public abstract void add(SpanResult result);

    public final byte[] bytes() {
        try (Output out = new Output(1024, -1)) {
            parts.write(out);
            return out.toBytes();
        }
    }

    /** Takes the tally of the next rows. */
    public final void merge(byte[] bytes) {
        parts.merge(new Input(bytes));
    }
}
