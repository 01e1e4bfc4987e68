package dev.laggard.internal.engine.lane;

import dev.laggard.internal.model.tasks.WaitFor;
import dev.laggard.internal.scenario.plan.Point;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Schemes that have the same tasks and close at the same time, and so can share every message.
 *
 * @param path how its trials are run
 * @param schemes their numbers in the point
 */
public record SchemeGroup(int number, WaitFor waitFor, Path path, int[] schemes) {

    public enum Path {
        /** One trial and one event at a time. */
        EVENTS,
        /** As blocks of one trial, since each round has its own tasks. */
        BLOCKS_OF_ONE,
        BLOCKS
    }
    /** A point's groups. Only blocks are shared, and not in training, where each scheme has its own f. */
    public static List<SchemeGroup> of(Point point, boolean live) {
        Map<Object, List<Integer>> members = new LinkedHashMap<>();
        for (int i = 0; i < point.schemes().size(); i++) {
            Point.Labelled each = point.schemes().get(i);
            boolean shares =
                    path(point, each, live) == Path.BLOCKS && point.training().isEmpty();
            members.computeIfAbsent(
                            shares ? List.of(each.scheme().roster(), each.waitFor()) : i, key -> new ArrayList<>())
                    .add(i);
        }
        List<SchemeGroup> groups = new ArrayList<>();
        for (List<Integer> schemes : members.values()) {
            Point.Labelled first = point.schemes().get(schemes.get(0));
            groups.add(new SchemeGroup(
                    groups.size(),
                    first.waitFor(),
                    path(point, first, live),
                    schemes.stream().mapToInt(i -> i).toArray()));
        }
        return groups;
    }

    private static Path path(Point point, Point.Labelled scheme, boolean live) {
        if (live || scheme.policy().isPresent() || point.service().taskTime().isPresent()) {
            return Path.EVENTS;
        }
        return scheme.scheme().roster().isPresent() ? Path.BLOCKS : Path.BLOCKS_OF_ONE;
    }
}
