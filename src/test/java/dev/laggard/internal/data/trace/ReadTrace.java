package dev.laggard.internal.data.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Surroundings;
import dev.laggard.internal.base.config.Wording;
import dev.laggard.support.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A trace that was read from memory, with all that the user would be told. */
record ReadTrace(Trace trace, List<String> warnings) {
    static ReadTrace of(String text, String settings) {
        return of(text.getBytes(UTF_8), settings);
    }

    static ReadTrace of(byte[] bytes, String settings) {
        TraceFormat format = TraceFormat.of(
                new Section(Hocon.sealed(settings, "test").root(), List.of(), Surroundings.NONE), Wording.SCENARIO);
        List<String> warnings = new ArrayList<>();
        Trace trace = Fixtures.inMemory("t.csv", bytes)
                .parse(Trace.class, "", file -> Trace.read(file, format, warnings::add));
        return new ReadTrace(trace, warnings);
    }

    /** The samples in milliseconds, in the file's order. */
    double[] millis() {
        return Arrays.stream(((Samples) trace.times()).nanos())
                .map(nanos -> nanos / 1e6)
                .toArray();
    }

    /** The share of seeded draws that are lost or later than a deadline in milliseconds, within 0.005. */
    double misses(double deadline) {
        return Arrays.stream(Fixtures.draws(trace.times().model(), 0, 1, 100_000)[0])
                        .filter(time -> time > deadline)
                        .count()
                / 1e5;
    }

    String note() {
        return trace.note();
    }

    String warning() {
        return String.join("\n", warnings);
    }
}
