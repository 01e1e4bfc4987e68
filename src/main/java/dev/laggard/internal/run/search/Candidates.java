package dev.laggard.internal.run.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The values in a range that a search may try, which are those that the scenario and its scheme accept. */
final class Candidates {
    /** A gap in which this many values were refused is taken to have none that fits. */
    private static final int MOST_CHECKED = 1024;

    private record Gap(double one, double other) {}

    private final SearchRange range;
    private final DoublePredicate accepts;

    Candidates(SearchRange range, DoublePredicate accepts) {
        Map<Double, Boolean> known = new HashMap<>();
        this.range = range;
        this.accepts = value -> known.computeIfAbsent(value, accepts::test);
    }

    SearchRange range() {
        return range;
    }

    /** The value at a place in a list or, if that is refused, one between it and the value before it. */
    OptionalDouble at(List<Double> values, int place) {
        double value = values.get(place);
        if (accepts.test(value)) {
            return OptionalDouble.of(value);
        }
        return place == 0 ? OptionalDouble.empty() : between(values.get(place - 1), value);
    }

    /** The same for every place, as far as it is read. */
    DoubleStream near(List<Double> values) {
        return IntStream.range(0, values.size()).boxed().flatMapToDouble(place -> at(values, place).stream());
    }

    /** A value strictly between two: the middle one or, where that is refused, one nearer an end or any other. */
    OptionalDouble between(double one, double other) {
        for (double end : new double[] {other, one}) {
            for (OptionalDouble value = range.between(one, other);
                    value.isPresent();
                    value = range.between(value.getAsDouble(), end)) {
                if (accepts.test(value.getAsDouble())) {
                    return value;
                }
            }
        }
        Deque<Gap> gaps = new ArrayDeque<>(List.of(new Gap(one, other)));
        for (int checked = 0; range.isWhole() && checked < MOST_CHECKED && !gaps.isEmpty(); ) {
            Gap gap = gaps.removeFirst();
            OptionalDouble middle = range.between(gap.one(), gap.other());
            if (middle.isPresent()) {
                if (accepts.test(middle.getAsDouble())) {
                    return middle;
                }
                checked++;
                gaps.add(new Gap(gap.one(), middle.getAsDouble()));
                gaps.add(new Gap(middle.getAsDouble(), gap.other()));
            }
        }
        return OptionalDouble.empty();
    }

    /** The first value that may be the answer, past one that is not and towards one that may be. */
    double justPast(double excluded, double towards) {
        double value = range.justPast(excluded, towards);
        for (int checked = 0; value != towards && checked < MOST_CHECKED && !accepts.test(value); checked++) {
            value = range.justPast(value, towards);
        }
        return value;
    }

    /** The first value that may be the answer, from an end of the range on. */
    double fromEnd(double end, double towards) {
        return accepts.test(end) ? end : justPast(end, towards);
    }
}
