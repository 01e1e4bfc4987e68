package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Pieces under whole numbers, each made when it is first needed.
 *
 * @param <T> the pieces
 */
final class Keyed<T extends Part> implements Part {

    private static final int SMALL = 128;

    private final Supplier<T> maker;
    private final NavigableMap<Integer, T> all = new TreeMap<>();

    /** Those under small numbers again, where they are found sooner. */
    private final List<@Nullable T> small = new ArrayList<>();

    Keyed(Supplier<T> maker) {
        this.maker = maker;
    }

    T at(int key) {
        T part = key < small.size() ? small.get(key) : null;
        if (part == null) {
            part = all.computeIfAbsent(key, absent -> maker.get());
            while (key < SMALL && small.size() <= key) {
                small.add(null);
            }
            if (key < SMALL) {
                small.set(key, part);
            }
        }
        return part;
    }

    NavigableMap<Integer, T> all() {
        return all;
    }

    @Override
    public void write(Output out) {
        out.writeVarInt(all.size(), true);
        all.forEach((key, part) -> {
            out.writeVarInt(key, true);
            part.write(out);
        });
    }

    @Override
    public void merge(Input in) {
        for (int left = in.readVarInt(true); left > 0; left--) {
            at(in.readVarInt(true)).merge(in);
        }
    }
}
