package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;

/** How often something happened. */
final class Count implements Part {

    private long count;

    void add(long more) {
        count += more;
    }

    void addIf(boolean happened) {
        count += happened ? 1 : 0;
    }

    long get() {
        return count;
    }

    @Override
    public void write(Output out) {
        out.writeVarLong(count, true);
    }

    @Override
    public void merge(Input in) {
        count += in.readVarLong(true);
    }
}
