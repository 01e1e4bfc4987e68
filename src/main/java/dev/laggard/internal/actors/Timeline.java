package dev.laggard.internal.actors;

import dev.laggard.internal.coding.WaitFor;
import dev.laggard.internal.scenario.Point;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Schemes that use the same servers and close at the same time, and so can share every message.
 *
 * @param schemes their numbers in the point
 */
record Timeline(Rules rules, int[] schemes) {
    record Rules(int firstServers, OptionalLong hedgeAfter, WaitFor waitFor) {}

    /** The point's timelines. On the wall clock nothing is shared, since computing takes time. */
    static List<Timeline> of(Point point, boolean share) {
        Map<Object, Timeline> timelines = new LinkedHashMap<>();
        for (int i = 0; i < point.schemes().size(); i++) {
            Point.Entrant entrant = point.schemes().get(i);
            Rules rules =
                    new Rules(entrant.scheme().firstServers(), entrant.scheme().hedgeAfter(), entrant.waitFor());
            timelines.merge(share ? rules : i, new Timeline(rules, new int[] {i}), Timeline::and);
        }
        return List.copyOf(timelines.values());
    }

    private Timeline and(Timeline other) {
        return new Timeline(
                rules,
                IntStream.concat(Arrays.stream(schemes), Arrays.stream(other.schemes))
                        .toArray());
    }
}
