package dev.laggard.internal.engine.lane;

import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.WaitFor;
import dev.laggard.internal.scenario.plan.Point;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Schemes that have the same tasks and close at the same time, and so can share every message.
 *
 * @param inBlocks whether its tasks are the same in every trial, so that trials can share them too
 * @param schemes their numbers in the point
 */
public record SchemeGroup(int number, WaitFor waitFor, boolean inBlocks, int[] schemes) {
    /** A point's groups. On the wall clock nothing is shared, since computing takes time, nor in training, where each scheme has its own f. */
    public static List<SchemeGroup> of(Point point, boolean share) {
        Map<Object, List<Integer>> members = new LinkedHashMap<>();
        for (int i = 0; i < point.schemes().size(); i++) {
            Point.Labelled each = point.schemes().get(i);
            Optional<Roster> roster = each.scheme().roster();
            members.computeIfAbsent(
                            share && roster.isPresent() && point.training().isEmpty()
                                    ? List.of(roster, each.waitFor())
                                    : i,
                            key -> new ArrayList<>())
                    .add(i);
        }
        List<SchemeGroup> groups = new ArrayList<>();
        for (List<Integer> schemes : members.values()) {
            Point.Labelled first = point.schemes().get(schemes.get(0));
            groups.add(new SchemeGroup(
                    groups.size(),
                    first.waitFor(),
                    first.scheme().roster().isPresent(),
                    schemes.stream().mapToInt(i -> i).toArray()));
        }
        return groups;
    }
}
