package dev.laggard.internal.run.prepare;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.internal.scenario.plan.Variation;
import dev.laggard.settings.Settings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A study's points by their numbers: a sweep's, or the variations that a search has added. Only the latest few are kept, with all that they have cached. */
public final class Points {
    private final Plan plan;
    private final WorkSizes sizes;
    private final SortedMap<Integer, Variation> variations = new TreeMap<>();
    /** A point, and for its schemes, how their extra trials are planted. */
    private record Kept(Point point, Map<Integer, Planting> plantings) {}

    /** The least lately used comes first. */
    private final Map<Integer, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);

    Points(Plan plan, WorkSizes sizes) {
        this.plan = plan;
        this.sizes = sizes;
    }

    public synchronized Point get(int index) {
        Kept known = kept.get(index);
        if (known != null) {
            return known.point();
        }
        Variation variation = variations.get(index);
        return keep(
                variation == null
                        ? plan.point(index)
                        : plan.point(index, variation, shown -> {}, (point, settings) -> {}));
    }

    public synchronized Planting planting(int index, int scheme) {
        Point point = get(index);
        return requireNonNull(kept.get(index)).plantings().computeIfAbsent(scheme, key -> new Planting(point, scheme));
    }

    /** Throws {@code BadInputException} if a variation would be refused. */
    public void check(Variation variation, Consumer<String> warnings) {
        plan.point(0, variation, warnings, sizes::check);
    }

    /** Checks a variation, and makes it the next point. It throws {@code BadInputException} if that is refused. */
    public synchronized Point add(Variation variation, Consumer<String> warnings, Consumer<Settings> inspector) {
        return add(variations.isEmpty() ? 0 : variations.lastKey() + 1, variation, warnings, inspector);
    }

    /** The same on a node, which is told the point's number, and may be told again. */
    public synchronized void add(int index, Variation variation) {
        if (!variations.containsKey(index)) {
            add(index, variation, shownBySubmitter -> {}, settings -> {});
        }
    }

    private Point add(int index, Variation variation, Consumer<String> warnings, Consumer<Settings> inspector) {
        Point point = plan.point(index, variation, warnings, (read, settings) -> {
            inspector.accept(settings);
            sizes.admit(read, settings);
        });
        variations.put(index, variation);
        return keep(point);
    }

    /** The variations so far, by their points' numbers, which count from 0 on the submitter. */
    public synchronized List<Variation> variations() {
        return List.copyOf(variations.values());
    }

    public synchronized @Nullable Variation variation(int index) {
        return variations.get(index);
    }

    /** Each lane may have a point of its own in hand anyway. */
    private Point keep(Point point) {
        kept.put(point.index(), new Kept(point, new HashMap<>()));
        while (kept.size() > sizes.lanes()) {
            kept.remove(kept.keySet().iterator().next());
        }
        return point;
    }
}
