package dev.laggard.internal.scenario.plan;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigUtil;
import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.config.Outline;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Surroundings;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A scenario as written and then changed by {@code --set}, before it is checked. It is immutable. */
public final class Draft {
    static final int MAX_POINTS = 100_000;

    /** The settings that are the same at every point. */
    static final Set<String> UNSWEPT = Set.of("trials", "keep-trials", "precision", "max-trials", "schemes");

    /** Ranges are written out before the points are counted, so their values have a limit of their own. */
    private static final int MAX_VALUES = 10 * MAX_POINTS;

    private final Value.Fields base;
    private final List<Axis> axes;
    private final List<String> warnings;

    private Draft(Value.Fields base, List<Axis> axes, List<String> warnings) {
        this.base = base;
        this.axes = axes.stream().sorted(Comparator.comparing(Axis::name)).toList();
        this.warnings = warnings;
    }

    public static Draft of(Hocon.Document document) {
        // HOCON lets "latency.mean" silently replace "latency", so overlaps are looked for in the text as well.
        refuseOverlaps(document.lists().stream()
                .filter(list -> list.path().startsWith("sweep."))
                .map(list -> new Axis(
                        List.of(list.path().substring("sweep.".length()).split("\\.", -1)), List.of(), list.place()))
                .collect(Collectors.toMap(Axis::name, axis -> axis, (first, later) -> later, TreeMap::new))
                .values());
        Value.Fields root = document.root();
        Place place = root.place();
        if (root.get("schemes") == null) {
            root = root.with(
                    "schemes",
                    new Value.Items(List.of(new Value.Scalar("bacc", place), new Value.Scalar("letcc", place)), place));
        }
        Value sweep = root.get("sweep");
        return new Draft(root.without("sweep"), sweep == null ? List.of() : axes(sweep, List.of()), List.of());
    }

    /** Applies {@code path=value}. */
    public Draft set(String assignment) {
        int equals = assignment.indexOf('=');
        if (equals < 1) {
            throw Place.of("--set " + assignment).error("needs the form path=value, as in --set servers=64.");
        }
        return set(
                assignment.substring(0, equals).strip(),
                assignment.substring(equals + 1).strip());
    }

    /** Assigns a value: HOCON if it begins with a brace, a bracket or a quote, and otherwise the plain text. */
    public Draft set(String pathText, String text) {
        Place place = Place.of("--set " + pathText);
        List<String> path = path(pathText, place);
        Value value = text.matches("(?s)[\\[{\"].*")
                ? Hocon.text("value = " + text, place.label()).root().get("value")
                : null;
        return set(path, value == null ? new Value.Scalar(text, place) : value);
    }

    /** The steps of a path such as {@code latency.mean}. */
    public static List<String> path(String text, Place place) {
        List<String> path = Hocon.explained(place.label(), () -> ConfigUtil.splitPath(text));
        if (path.size() > Outline.MAX_DEPTH) {
            throw place.error("nests more than " + Outline.MAX_DEPTH + " deep, which is the limit.");
        }
        return path;
    }

    /** Leaves one setting to a search: it may be absent, and is no longer swept. */
    public Draft searching(List<String> path, Place place) {
        String name = String.join(".", path);
        if (UNSWEPT.contains(name) || path.get(0).equals("sweep")) {
            throw place.error(Causes.quote(name) + " says how to run the scenario, and is no number to search over.");
        }
        return new Draft(
                base, axes.stream().filter(axis -> !axis.path().equals(path)).toList(), warnings);
    }

    /** The schemes' labels, which are the same at every point. */
    public List<String> labels() {
        return new SchemesReader(new Section(base, List.of(), Surroundings.NONE)).labels();
    }

    Draft set(List<String> path, Value value) {
        if (path.get(0).equals("sweep")) {
            List<String> swept = path.subList(1, path.size());
            for (Axis axis : axes) {
                Value.Fields range = axis.range();
                if (range != null
                        && value instanceof Value.Scalar
                        && path.subList(1, Math.max(1, path.size() - 1)).equals(axis.path())) {
                    String name = path.get(path.size() - 1);
                    Value.Fields rest = name.equals("step") || name.equals("times")
                            ? range.without("step").without("times")
                            : range;
                    return set(path.subList(0, path.size() - 1), rest.with(name, value));
                }
            }
            Stream<Axis> kept = axes.stream()
                    .filter(axis -> !(axis.overlaps(swept) && axis.path().size() >= swept.size()));
            return new Draft(
                    base, Stream.concat(kept, axes(value, swept).stream()).toList(), warnings);
        }
        List<Axis> kept =
                axes.stream().filter(axis -> !axis.path().equals(path)).toList();
        Stream<String> overruled = kept.stream()
                .filter(axis -> axis.overlaps(path) && axis.path().size() < path.size())
                .map(axis -> value.place().label() + " has no effect, since the sweep replaces "
                        + Causes.quote(axis.name()) + " whole.");
        return new Draft(
                Edits.assign(base, path, value),
                kept,
                Stream.concat(warnings.stream(), overruled).toList());
    }

    /** Gives every part of one type a setting, unless it has that already or the sweep gives it. */
    public Draft withDefault(String type, String name, String value) {
        if (axes.stream().anyMatch(axis -> axis.name().endsWith("." + name))) {
            return this;
        }
        UnaryOperator<Value> change = node -> Edits.withDefault(node, type, name, value);
        return new Draft(
                (Value.Fields) change.apply(base),
                axes.stream()
                        .map(axis -> new Axis(
                                axis.path(),
                                axis.values().stream().map(change).toList(),
                                axis.written(),
                                axis.place(),
                                axis.range()))
                        .toList(),
                warnings);
    }

    /** Adds a scheme to the list, unless one of them has its label and its type. */
    public Draft withScheme(String hocon) {
        Value added =
                requireNonNull(Hocon.text("value = " + hocon, "scheme").root().get("value"));
        if (!(base.get("schemes") instanceof Value.Items list)) {
            return this;
        }
        if (list.items().stream()
                .anyMatch(item -> Edits.label(item).equalsIgnoreCase(Edits.label(added))
                        && Edits.type(item).equals(Edits.type(added)))) {
            return this;
        }
        List<Value> longer =
                Stream.concat(list.items().stream(), Stream.of(added)).toList();
        return new Draft(base.with("schemes", new Value.Items(longer, list.place())), axes, warnings);
    }

    /** Whether another draft has the same settings. */
    public boolean isSameAs(Draft other) {
        return base.equals(other.base) && axes.equals(other.axes);
    }

    /** The settings as one tree, with the sweep. */
    public Value.Fields tree() {
        Value.Fields tree = base;
        for (Axis axis : axes) {
            tree = axis.addTo(tree);
        }
        return tree;
    }

    Value.Fields base() {
        return base;
    }

    /** The settings at one point of the sweep. */
    Value.Fields at(int point) {
        Value.Fields scenario = base;
        for (int axis = 0; axis < axes.size(); axis++) {
            scenario = Edits.assign(
                    scenario, axes.get(axis).path(), axes.get(axis).values().get(choice(point, axis)));
        }
        return scenario;
    }

    /** The settings of a variation, in which its scheme is the only one. */
    Value.Fields at(Variation variation) {
        Place place = Place.of(variation.origin());
        Value.Fields changed = Edits.assign(
                at(variation.point()), path(variation.path(), place), new Value.Scalar(variation.value(), place));
        return changed.get("schemes") instanceof Value.Items all
                ? changed.with("schemes", new Value.Items(List.of(all.items().get(variation.scheme())), all.place()))
                : changed;
    }

    /** Which of an axis's values a point has. The last axis varies fastest. */
    int choice(int point, int axis) {
        int rest = point;
        for (int later = axes.size() - 1; later > axis; later--) {
            rest /= axes.get(later).values().size();
        }
        return rest % axes.get(axis).values().size();
    }

    List<String> warnings() {
        return warnings;
    }

    /** The axes, sorted by path, once they are known to make a sweep that can be run. */
    List<Axis> checkedAxes() {
        refuseOverlaps(axes);
        long points = 1;
        for (Axis axis : axes) {
            boolean label = axis.path().get(0).equals("schemes") && axis.name().endsWith(".label");
            if (label || UNSWEPT.contains(axis.name())) {
                throw axis.place().error(Causes.quote(axis.name()) + " cannot be swept. Set it outside the sweep.");
            }
            points *= axis.values().size();
            if (points > MAX_POINTS) {
                throw tooManyPoints(axis.place());
            }
        }
        return axes;
    }

    private static BadInputException tooManyPoints(Place place) {
        return place.error(
                "\"sweep\" has more than the limit of " + Numbers.count(MAX_POINTS, "point") + ". Use fewer values.");
    }

    private static void refuseOverlaps(Collection<Axis> axes) {
        Map<List<String>, Axis> seen = new HashMap<>();
        for (Axis axis : axes) {
            for (int length = 1; length <= axis.path().size(); length++) {
                Axis outer = seen.get(axis.path().subList(0, length));
                if (outer != null) {
                    throw axis.place()
                            .error("the swept paths " + Causes.quote(outer.name()) + " and " + Causes.quote(axis.name())
                                    + " overlap. Sweep only one of them.");
                }
            }
            seen.put(axis.path(), axis);
        }
    }

    private static List<Axis> axes(Value node, List<String> path) {
        if (node instanceof Value.Fields object) {
            if (!path.isEmpty() && Range.isOne(object)) {
                return List.of(Axis.ofRange(path, object));
            }
            int[] values = {0};
            return object.fields().entrySet().stream()
                    .flatMap(entry -> {
                        List<String> longer = new ArrayList<>(path);
                        // A quoted "latency.mean" is a path too. Only a scheme's label may hold a dot of its own.
                        Collections.addAll(
                                longer,
                                path.equals(List.of("schemes"))
                                        ? new String[] {entry.getKey()}
                                        : entry.getKey().split("\\.", -1));
                        if (longer.size() > Outline.MAX_DEPTH) {
                            throw node.place()
                                    .error("\"sweep\" nests more than " + Outline.MAX_DEPTH
                                            + " deep, which is the limit.");
                        }
                        List<Axis> inner = axes(entry.getValue(), longer);
                        values[0] += inner.stream()
                                .filter(axis -> axis.range() != null)
                                .mapToInt(axis -> axis.values().size())
                                .sum();
                        if (values[0] > MAX_VALUES) {
                            throw tooManyPoints(node.place());
                        }
                        return inner.stream();
                    })
                    .toList();
        }
        if (path.isEmpty()) {
            throw node.place().error("\"sweep\" must be an object, as in sweep { servers = [64, 128] }.");
        }
        if (!(node instanceof Value.Items list) || list.items().isEmpty()) {
            throw node.place()
                    .error(
                            Causes.quote("sweep." + String.join(".", path))
                                    + " must be a list of one or more values, as in [64, 128], or a range, as in { from = 64, to = 4096, times = 2 }.");
        }
        return List.of(new Axis(path, list.items(), node.place()));
    }
}
