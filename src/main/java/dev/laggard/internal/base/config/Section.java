package dev.laggard.internal.base.config;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.DataFile;
import dev.laggard.settings.Provider;
import dev.laggard.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one object's settings as numbers, durations, texts, files and parts. */
public final class Section extends CheckedObject implements Settings {
    private final Section root;
    private final List<Section> children = new ArrayList<>();
    private final Amounts amounts = new Amounts(this);
    private @Nullable Formulas formulas;
    private @Nullable DoubleUnaryOperator percentiles;
    private final List<LongConsumer> deadlineChecks = new ArrayList<>();

    public Section(Value.Fields node, List<String> path, Surroundings surroundings) {
        this(node, path, surroundings, null);
    }

    private Section(Value.Fields node, List<String> path, Surroundings surroundings, @Nullable Section root) {
        super(node, path, surroundings);
        this.root = root == null ? this : root;
    }

    /** The outermost object, which for a part is its scenario. */
    public Section root() {
        return root;
    }

    /** Lets every number and duration in this outermost object be a formula. */
    public void allow(Formulas allowed) {
        formulas = allowed;
    }

    @Nullable
    Formulas formulas() {
        return root.formulas;
    }

    /** The scenario's N or K. */
    public int size(String variable) {
        return requireNonNull(formulas()).size(variable);
    }

    /** Some of N and K in words, to end a sentence with: " at N = 64". */
    public String where(List<String> variables) {
        return variables.isEmpty()
                ? ""
                : variables.stream().map(each -> each + " = " + size(each)).collect(joining(", ", " at ", ""));
    }

    /** Refuses any setting, here or in a nested object, that nobody has asked for. */
    public void rejectUnknown() {
        rejectUnasked();
        children.forEach(Section::rejectUnknown);
    }

    @Override
    public Duration duration(String name) {
        Duration duration = amounts.duration(name, text(name));
        noted(name, Amount.Form.DURATION, duration.toNanos() / 1e6);
        return duration;
    }

    /** Whether a setting that may be a duration or a part is given as a duration. */
    public boolean isDuration(String name) {
        return value(name) instanceof Value.Scalar scalar && Amounts.isDuration(scalar.text());
    }

    /** Whether a required setting is given as a list. */
    public boolean isList(String name) {
        return value(name) instanceof Value.Items;
    }

    /** Whether a setting is given, and as a percentage. */
    public boolean isPercentage(String name) {
        return node.get(name) instanceof Value.Scalar scalar
                && Percentages.parse(scalar.text()).isPresent();
    }

    /** A number that is most often a formula. */
    public double formula(String name) {
        return noted(name, Amount.Form.REAL, amounts.formula(name, text(name), DoubleUnaryOperator.identity()));
    }

    /** The same, made whole by some rounding. */
    public double formula(String name, DoubleUnaryOperator rounding) {
        return noted(name, Amount.Form.WHOLE, amounts.formula(name, text(name), rounding));
    }

    /** A list of numbers, in which a formula is rounded up. */
    public double[] counts(String name) {
        return items(name).stream()
                .mapToDouble(item -> noted(name, Amount.Form.WHOLE, amounts.roundedUp(name, scalar(name, item))))
                .toArray();
    }

    @Override
    public Duration duration(String name, Duration otherwise) {
        return given(name, Durations.text(otherwise)) ? duration(name) : otherwise;
    }

    @Override
    public double number(String name) {
        return number(name, value(name));
    }

    @Override
    public double number(String name, double otherwise) {
        return given(name, Numbers.text(otherwise)) ? number(name) : otherwise;
    }

    @Override
    public int integer(String name) {
        long value = whole(name);
        if (value != (int) value) {
            throw invalid(name, "is " + text(name) + ", past the limit of " + Numbers.grouped(Integer.MAX_VALUE));
        }
        return (int) value;
    }

    @Override
    public int integer(String name, int otherwise) {
        return given(name, Integer.toString(otherwise)) ? integer(name) : otherwise;
    }

    public long whole(String name, long otherwise) {
        return given(name, Long.toString(otherwise)) ? whole(name) : otherwise;
    }

    @Override
    public String text(String name) {
        return scalar(name, value(name)).text();
    }

    @Override
    public String text(String name, String otherwise) {
        return given(name, otherwise) ? text(name) : otherwise;
    }

    @Override
    public <E extends Enum<E>> E choice(String name, Class<E> type) {
        return Require.choice(this, name, type);
    }

    @Override
    public <E extends Enum<E>> E choice(String name, E otherwise) {
        return Require.choice(this, name, otherwise);
    }

    @Override
    public double[] points(String name, String otherwise) {
        declare(name, otherwise);
        return surroundings.points(this, name);
    }

    public @Nullable String textOrNull(String name) {
        return has(name) ? text(name) : null;
    }

    @Override
    public boolean flag(String name, boolean otherwise) {
        return given(name, Boolean.toString(otherwise)) ? flag(name) : otherwise;
    }

    public boolean flag(String name) {
        String text = text(name);
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw invalid(name, "must be true or false, not " + Causes.quote(text));
        };
    }

    @Override
    public double[] numbers(String name) {
        return items(name).stream().mapToDouble(item -> number(name, item)).toArray();
    }

    /** A list whose items are lists of numbers, or single numbers. */
    public double[][] vectors(String name) {
        return items(name).stream()
                .map(item -> item instanceof Value.Items vector ? vector.items() : List.of(item))
                .map(vector ->
                        vector.stream().mapToDouble(item -> number(name, item)).toArray())
                .toArray(double[][]::new);
    }

    @Override
    public List<String> texts(String name) {
        return items(name).stream().map(item -> scalar(name, item).text()).toList();
    }

    /** A nested object, which is empty if the setting is absent. */
    public Section object(String name) {
        return child(fields(name, has(name) ? value(name) : Value.Fields.empty(node.place())), name);
    }

    @Override
    public List<Settings> objects(String name) {
        List<Value> items = items(name);
        return IntStream.range(0, items.size())
                .<Settings>mapToObj(i -> child(fields(name, items.get(i)), name, Integer.toString(i)))
                .toList();
    }

    @Override
    public DataFile file(String name) {
        Value.Scalar file = scalar(name, value(name));
        return surroundings
                .file(file, List.of())
                .orElseThrow(() -> invalid(
                        name,
                        "names " + Causes.quote(file.text()) + ", and there is no such file in "
                                + file.place().folder().toAbsolutePath().normalize()));
    }

    public DataFile bundled(Class<?> beside, String name) {
        return surroundings.bundled(beside, name);
    }

    /** The first of these files that the folder named by the setting holds. */
    public DataFile fileIn(String name, List<String> candidates) {
        Value.Scalar folder = scalar(name, value(name));
        return surroundings
                .file(folder, candidates)
                .orElseThrow(() -> invalid(
                        name,
                        "names " + Causes.quote(folder.text()) + ", which must be a folder that holds "
                                + String.join(" or ", candidates)));
    }

    @Override
    public <T> T part(String name, Class<? extends Provider<T>> kind) {
        return part(value(name), kind, name);
    }

    /** Makes the part that this object describes. */
    public <T> T asPart(Class<? extends Provider<T>> kind) {
        return surroundings.part(this, kind);
    }

    @Override
    public <T> T part(String name, Class<? extends Provider<T>> kind, String otherwise) {
        declare(name, otherwise);
        return part(name, kind);
    }

    /** Lets the parts of this outermost object ask for percentiles of its latency model, in nanoseconds. */
    public void offerPercentiles(DoubleUnaryOperator nanos) {
        percentiles = nanos;
    }

    @Override
    public Duration latencyPercentile(String name, double share) {
        if (root.percentiles == null) {
            throw invalid(name, "cannot be a percentile here. Give a time");
        }
        double nanos = root.percentiles.applyAsDouble(share);
        if (!(nanos < Long.MAX_VALUE)) {
            throw invalid(
                    name,
                    "is a percentile that latency never reaches, since more of its tasks are lost. Give a lower one, or a time");
        }
        cameTo(name, Numbers.rounded(nanos / 1e6, 6) + "ms");
        return Duration.ofNanos((long) nanos);
    }

    private <T> T part(Value value, Class<? extends Provider<T>> kind, String... steps) {
        if (value instanceof Value.Items) {
            throw value.place().error(named(steps[0]) + " needs a name, or an object with a type, not a list.");
        }
        return child(Value.asPart(value), steps).asPart(kind);
    }

    @Override
    public <T> List<T> parts(String name, Class<? extends Provider<T>> kind) {
        List<Value> items = items(name);
        return IntStream.range(0, items.size())
                .mapToObj(i -> part(items.get(i), kind, name, Integer.toString(i)))
                .toList();
    }

    /** Asks to be told the point's deadline in nanoseconds, which is read after the parts. */
    public void onDeadline(LongConsumer check) {
        deadlineChecks.add(check);
    }

    /** Tells the deadline to whoever asked, here or in a nested object. */
    public void announceDeadline(long nanos) {
        deadlineChecks.forEach(check -> check.accept(nanos));
        children.forEach(child -> child.announceDeadline(nanos));
    }

    /** Makes a nested object that is checked along with this one. */
    public Section child(Value.Fields fields, String... steps) {
        Section child = new Section(fields, below(steps), surroundings, root);
        children.add(child);
        return child;
    }

    private long whole(String name) {
        long whole = amounts.whole(name, scalar(name, value(name)));
        noted(name, Amount.Form.WHOLE, (double) whole);
        return whole;
    }

    private double number(String name, Value value) {
        return noted(name, Amount.Form.REAL, amounts.number(name, scalar(name, value)));
    }

    private double noted(String name, Amount.Form form, double value) {
        surroundings.readAs(below(name), new Amount(form, value));
        return value;
    }
}
