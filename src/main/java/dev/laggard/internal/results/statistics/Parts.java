package dev.laggard.internal.results.statistics;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.LinkedHashMap;
import java.util.Map;

/** A tally's pieces, by name. Results folders store their bytes, so a name and its encoding never change, and one that is absent stays empty. */
class Parts implements Part {

    private final Map<String, Part> byName = new LinkedHashMap<>();

    final <T extends Part> T part(String name, T part) {
        byName.put(name, part);
        return part;
    }

    @Override
    public final void write(Output out) {
        out.writeVarInt(byName.size(), true);
        byName.forEach((name, part) -> {
            out.writeString(name);
            part.write(out);
        });
    }

    @Override
    public final void merge(Input in) {
        for (int left = in.readVarInt(true); left > 0; left--) {
            requireNonNull(byName.get(in.readString()), "a tally has a piece that its run does not")
                    .merge(in);
        }
    }
}
