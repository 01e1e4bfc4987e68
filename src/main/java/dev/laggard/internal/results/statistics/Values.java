package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;

/** Some numbers, in the order of their trials. */
final class Values implements Part {

    private double[] values = {};
    private int size;

    void add(double value) {
        makeRoom(1);
        values[size++] = value;
    }

    private void makeRoom(int more) {
        values = size + more <= values.length
                ? values
                : Arrays.copyOf(values, Math.max(size + more, size + size / 2 + 8));
    }

    int size() {
        return size;
    }

    double get(int index) {
        return values[index];
    }

    /** Its own array, cut to size. */
    double[] array() {
        values = size == values.length ? values : Arrays.copyOf(values, size);
        return values;
    }

    void clear() {
        size = 0;
    }

    @Override
    public void write(Output out) {
        out.writeVarInt(size, true);
        out.writeDoubles(values, 0, size);
    }

    @Override
    public void merge(Input in) {
        double[] more = in.readDoubles(in.readVarInt(true));
        makeRoom(more.length);
        System.arraycopy(more, 0, values, size, more.length);
        size += more.length;
    }
}
