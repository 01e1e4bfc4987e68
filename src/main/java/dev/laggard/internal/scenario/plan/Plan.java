package dev.laggard.internal.scenario.plan;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.config.Amount;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Surroundings;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.config.ValueText;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.model.curves.PointSet;
import dev.laggard.internal.scenario.plugin.Catalog;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.DataFile;
import dev.laggard.settings.Provider;
import dev.laggard.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A scenario whose every sweep point has been checked. Points are made when asked for, so none is kept for long. */
public final class Plan implements AutoCloseable {
    /** Every top-level setting. */
    public static final List<String> SETTINGS = PointReader.SETTINGS;

    /** Stands for {@code keep-trials = all}. */
    public static final int ALL_TRIALS = Integer.MAX_VALUE;

    /** The report details about this many pairs of a point and a scheme. */
    private static final int SAMPLED_PAIRS = 96;

    private static final int SAMPLED_POINTS = 24;

    private final Draft draft;
    private final Value.Fields base;
    private final List<Axis> axes;
    private final Catalog catalog;
    private final DataFiles files;
    private final Consumer<String> warnings;

    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> explanations = new LinkedHashSet<>();
    private final FormulaValues values = new FormulaValues();
    private final int points;
    private int trials;
    private int keptTrials;
    private Precision precision = Precision.OFF;

    /** The defaults that every point took alike, which can therefore be written into the resolved scenario. */
    private final Map<List<String>, String> sharedDefaults = new LinkedHashMap<>();

    private Plan(Draft draft, Catalog catalog, DataFiles files, Consumer<String> warnings) {
        this.axes = draft.checkedAxes();
        this.draft = draft;
        this.base = draft.base();
        this.catalog = catalog;
        this.files = files;
        this.warnings = Causes.once(warnings);
        this.points = axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, Math::multiplyExact);
    }

    /**
     * Checks a draft.
     *
     * @param inspector sees each point once, with its settings, and may refuse it
     */
    public static Plan of(
            Draft draft,
            Catalog catalog,
            DataFiles files,
            Consumer<String> warnings,
            BiConsumer<Point, Settings> inspector) {
        Plan plan = new Plan(draft, catalog, files, warnings);
        draft.warnings().forEach(warnings);
        try {
            for (int index = 0; index < plan.points; index++) {
                plan.check(index, inspector);
            }
            return plan;
        } catch (RuntimeException e) {
            plan.close();
            throw e;
        }
    }

    /** A plan for a search, whose points lack a setting and are checked only as {@link Variation}s. */
    public static Plan unchecked(Draft draft, Catalog catalog, DataFiles files, Consumer<String> warnings) {
        draft.warnings().forEach(warnings);
        return new Plan(draft, catalog, files, warnings);
    }

    public int points() {
        return points;
    }

    public int trials() {
        return trials;
    }

    public int keptTrials() {
        return keptTrials;
    }

    public Precision precision() {
        return precision;
    }

    public DataFiles files() {
        return files;
    }

    public Catalog catalog() {
        return catalog;
    }

    /** What was recognised in the data files. */
    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    /** How settings such as formulas were understood, and what they came to. */
    public synchronized List<String> explanations() {
        return Stream.concat(explanations.stream(), values.lines()).toList();
    }

    public List<String> axes() {
        return axes.stream().map(Axis::name).toList();
    }

    /** For each point, its swept values as the results show them. */
    public IntFunction<List<String>> cells() {
        List<List<String>> byAxis =
                axes.stream().map(axis -> axis.cells(files, values)).toList();
        return index -> IntStream.range(0, axes.size())
                .mapToObj(axis -> byAxis.get(axis).get(draft.choice(index, axis)))
                .toList();
    }

    /** The axes whose values are all durations, of which some may be a bare 0. */
    public List<String> timeAxes() {
        return axes.stream()
                .filter(axis -> axis.values().stream()
                        .map(value -> value instanceof Value.Scalar own ? own.text() : "")
                        .filter(text -> !text.equals("0"))
                        .map(text -> Durations.nanos(text).isPresent())
                        .distinct()
                        .toList()
                        .equals(List.of(true)))
                .map(Axis::name)
                .toList();
    }

    public synchronized Point point(int index) {
        return read(index, new PointReader(section(index, new HashMap<>())));
    }

    /**
     * Reads and checks a variation.
     *
     * @param index the number that it goes by
     * @param ownWarnings takes its warnings, which matter only if it turns out to be an answer
     */
    public synchronized Point point(
            int index, Variation variation, Consumer<String> ownWarnings, BiConsumer<Point, Settings> inspector) {
        Section root = section(draft.at(variation), new Reading(new HashMap<>(), ownWarnings));
        Point point = new PointReader(root).read(index, schemes -> false);
        inspector.accept(point, root);
        return point;
    }

    /** What a variation's value is read as, even if it is then refused. Nothing if it is not read as a number. */
    public synchronized Optional<Amount> amount(Variation variation) {
        List<String> path = Draft.path(variation.path(), Place.of(variation.origin()));
        Reading reading = new Reading(new HashMap<>(), warning -> {});
        try {
            new PointReader(section(draft.at(variation), reading)).read(0, schemes -> false);
        } catch (BadInputException refused) {
            // The caller hears of that when it reads the variation itself.
        }
        String last = path.get(path.size() - 1);
        boolean isItem = last.matches("\\d{1,6}") && !reading.amounts.containsKey(path);
        return reading.amounts.getOrDefault(isItem ? path.subList(0, path.size() - 1) : path, List.of()).stream()
                .skip(isItem ? Integer.parseInt(last) : 0)
                .findFirst();
    }

    /** Whether every point left this setting unsaid, and took the same default. */
    public boolean isDefault(List<String> path) {
        return sharedDefaults.containsKey(path);
    }

    /** The scenario with its defaults written out and its files' paths absolute, so that it runs from anywhere. */
    public Value.Fields resolved() {
        Value.Fields filled = base;
        Value.Fields typed = PointReader.withDefaultTypes(base);
        for (String part : List.of("function", "inputs")) {
            Value given = typed.get(part);
            if (given != null
                    && axes.stream()
                            .noneMatch(axis -> axis.overlaps(List.of(part, "type"))
                                    || axis.overlaps(List.of("matrices"))
                                    || (axis.overlaps(List.of("train")) && part.equals("function")))) {
                filled = filled.with(part, given);
            }
        }
        for (Map.Entry<List<String>, String> entry : sharedDefaults.entrySet()) {
            if (axes.stream().noneMatch(axis -> axis.overlaps(entry.getKey()))) {
                filled = Edits.assign(filled, entry.getKey(), new Value.Scalar(entry.getValue(), base.place()));
            }
        }
        for (Axis axis : axes) {
            filled = axis.addTo(filled);
        }
        Value.Fields ordered = Value.Fields.empty(base.place());
        for (String name : PointReader.SETTINGS) {
            Value value = filled.get(name);
            ordered = value == null ? ordered : ordered.with(name, value);
        }
        return (Value.Fields) ordered.map(scalar ->
                new Value.Scalar(Objects.requireNonNullElse(files.key(scalar), scalar.text()), scalar.place()));
    }

    @Override
    public void close() {
        files.close();
    }

    private void check(int index, BiConsumer<Point, Settings> inspector) {
        Map<List<String>, String> defaults = new LinkedHashMap<>();
        try {
            Section root = section(index, defaults);
            PointReader reader = new PointReader(root);
            inspector.accept(read(index, reader), root);
            trials = reader.trials();
            keptTrials = reader.keptTrials();
            precision = Precision.read(root);
        } catch (BadInputException e) {
            throw located(index, e);
        }
        if (index == 0) {
            sharedDefaults.putAll(defaults);
        }
        sharedDefaults.entrySet().retainAll(defaults.entrySet());
    }

    /** A fault that the first point does not have is the sweep's, so its message names the point. */
    public BadInputException located(int index, BadInputException fault) {
        return index == 0
                ? fault
                : new BadInputException(
                        fault.getMessage() + " This is at sweep point " + index + ": " + describe(index) + ".");
    }

    private Point read(int index, PointReader reader) {
        return reader.read(index, schemes -> {
            int sampled = Math.max(1, Math.min(SAMPLED_POINTS, SAMPLED_PAIRS / schemes));
            return (points - 1 - index) % ((points + sampled - 1) / sampled) == 0;
        });
    }

    private Section section(int index, Map<List<String>, String> defaults) {
        return section(draft.at(index), new Reading(defaults, warnings));
    }

    private static Section section(Value.Fields settings, Reading reading) {
        return new Section(PointReader.withDefaultTypes(settings), List.of(), reading);
    }

    private String describe(int index) {
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis).name() + " = " + Causes.shorten(ValueText.hocon(value(index, axis))))
                .collect(joining(", "));
    }

    private Value value(int index, int axis) {
        return axes.get(axis).values().get(draft.choice(index, axis));
    }

    private final class Reading implements Surroundings {
        private final Map<List<String>, String> defaults;

        private final Consumer<String> ownWarnings;
        private final Map<List<String>, List<Amount>> amounts = new HashMap<>();

        Reading(Map<List<String>, String> defaults, Consumer<String> ownWarnings) {
            this.defaults = defaults;
            this.ownWarnings = ownWarnings;
        }

        @Override
        public void readAs(List<String> path, Amount amount) {
            amounts.computeIfAbsent(path, key -> new ArrayList<>()).add(amount);
        }

        @Override
        public <T> T part(Section section, Class<? extends Provider<T>> kind) {
            return catalog.create(section, kind);
        }

        @Override
        public double[] points(Section section, String name) {
            return PointSet.read(section, name, "N", 1).of(section.size("N"));
        }

        @Override
        public Optional<DataFile> file(Value.Scalar path, List<String> candidates) {
            return files.find(path, candidates);
        }

        @Override
        public DataFile bundled(Class<?> beside, String name) {
            return files.bundled(beside, name);
        }

        @Override
        public void defaulted(List<String> path, String value) {
            defaults.put(path, value);
        }

        @Override
        public void note(String message) {
            notes.add(message);
        }

        @Override
        public void explain(String message) {
            explanations.add(message);
        }

        @Override
        public void cameTo(String setting, String value) {
            values.add(setting, value);
        }

        @Override
        public void warn(String message) {
            (files.isParsing() ? warnings : ownWarnings).accept(message);
        }
    }
}
