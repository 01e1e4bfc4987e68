package dev.laggard.internal.present.figure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.answer.Titles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Reads the folders of a selection, and arranges their rows as a chart. */
public final class Charts {
    private final Selection selection;
    private final Query query;
    private final List<Datum> kept;
    private final SeriesNames names;
    private final FolderView.Quantity quantity;
    private final Consumer<String> warnings;

    /** The flag is what this command calls the column. */
    public Charts(Selection selection, String flag, Consumer<String> warnings) {
        this.selection = selection;
        this.warnings = warnings;
        List<Input> inputs = Input.open(selection, warnings);
        query = Query.of(selection, inputs, flag);
        List<Input> having = new ArrayList<>();
        List<Datum> all = new ArrayList<>();
        for (Input input : inputs) {
            if (input.view().columns().contains(query.column())) {
                having.add(input);
                input.view().rows(query.x(), query.column()).forEach(row -> all.add(new Datum(input, row)));
            } else {
                warnings.accept(input.path() + " has no column " + query.column() + ", and is left out.");
            }
        }
        quantity = quantity(having);
        kept = Filter.apply(all, selection, warnings);
        names = new SeriesNames(all, kept, query.x());
    }

    private FolderView.Quantity quantity(List<Input> inputs) {
        List<FolderView.Quantity> quantities = inputs.stream()
                .map(input -> input.view().quantity(query.column()))
                .distinct()
                .toList();
        List<String> titles =
                quantities.stream().map(FolderView.Quantity::title).distinct().toList();
        if (titles.size() > 1) {
            throw Place.of(query.column())
                    .error("is " + Causes.quote(titles.get(0)) + " in one folder and " + Causes.quote(titles.get(1))
                            + " in another. Show them apart.");
        }
        if (quantities.size() > 1) {
            warnings.accept("These folders do not have the same target, so none is drawn.");
            return new FolderView.Quantity(titles.get(0), Double.NaN);
        }
        return quantities.get(0);
    }

    /** The chart, with the shapes of the paper's bounds or without. */
    public Chart chart(boolean bounds) {
        Labels ours = new Labels();
        Chart chart = chart(bounds, ours);
        List<Estimate> figures =
                kept.stream().map(datum -> datum.row().estimate()).toList();
        long empty = figures.stream().filter(Estimate::isEmpty).count();
        if (empty > 0) {
            warnings.accept(query.column() + " is empty in " + Numbers.grouped(empty) + " of "
                    + Numbers.count(figures.size(), "row") + ".");
        }
        long unsettled = figures.stream()
                .filter(figure -> figure.standing() == Estimate.Standing.UNSETTLED)
                .count();
        if (unsettled > 0) {
            warnings.accept(Numbers.grouped(unsettled) + " of " + Numbers.count(figures.size(), "mean")
                    + " did not settle, and may be far off: hollow in a figure, and ? in a table. To settle them, use"
                    + " --resume with precision, or with a higher max-trials.");
        }
        return selection.labels.isEmpty() ? chart : chart(bounds, new Labels(selection.labels, ours.asked()));
    }

    private Chart chart(boolean bounds, Labels labels) {
        List<Swept> places = places();
        Map<String, Integer> indices = new HashMap<>();
        places.forEach(place -> indices.put(place.key(), indices.size()));
        Map<List<String>, Chart.Series> series = new LinkedHashMap<>();
        for (Datum datum : kept) {
            SortedMap<Integer, Estimate> figures = series.computeIfAbsent(
                            names.key(datum), key -> new Chart.Series(names.name(datum, labels), new TreeMap<>()))
                    .figures();
            figures.put(requireNonNull(indices.get(x(datum).key())), datum.row().estimate());
        }
        List<Chart.Guide> guides = new ArrayList<>(bounds ? bounds(labels) : List.of());
        if (!Double.isNaN(quantity.target())) {
            guides.add(new Chart.Guide(labels.of("target"), new double[0], new double[] {quantity.target()}));
        }
        String hollow = kept.stream()
                .map(datum -> datum.row().estimate())
                .filter(Estimate::isHollow)
                .map(figure -> labels.of(figure.standing().key()))
                .findFirst()
                .orElse("");
        return new Chart(
                requireNonNullElse(selection.title, ""),
                axis(places, labels),
                quantity.title(),
                List.copyOf(series.values()),
                guides,
                hollow);
    }

    private Swept x(Datum datum) {
        Swept swept = datum.row().at().get(query.x());
        return swept == null ? datum.input().fixed(query.x()).orElseThrow() : swept;
    }

    private List<Swept> places() {
        Map<String, Swept> distinct = new LinkedHashMap<>();
        kept.stream().map(this::x).forEach(value -> distinct.putIfAbsent(value.key(), value));
        List<Swept> places = new ArrayList<>(distinct.values());
        if (places.stream().allMatch(Swept::isNumber)) {
            places.sort(Comparator.comparingDouble(Swept::number));
        }
        return places;
    }

    private Chart.Axis axis(List<Swept> places, Labels labels) {
        boolean numeric = places.stream().allMatch(Swept::isNumber);
        boolean time = places.stream().allMatch(Swept::isTime);
        List<Chart.Position> positions = places.stream()
                .map(place -> numeric
                        ? new Chart.Position(Decimals.exact(place.number()), place.number())
                        : new Chart.Position(labels.of(names.value(query.x(), place)), Double.NaN))
                .toList();
        String own = selection.xLabel != null
                ? selection.xLabel
                : labels.find(query.x()).orElse(null);
        return own == null
                ? new Chart.Axis(
                        Titles.setting(query.x(), time), query.x() + (time ? " (ms)" : ""), query.x(), positions)
                : new Chart.Axis(own, own, own, positions);
    }

    private List<Chart.Guide> bounds(Labels labels) {
        if (!query.x().equals(Query.SERVERS) || !query.column().matches("mse_(mean|p\\d+|ci_low|ci_high)")) {
            throw Place.of("--bounds")
                    .error("the bounds are on the error against servers, and this is " + query.column() + " against "
                            + query.x() + ". Leave it out, or use --x servers and --y mse_mean.");
        }
        List<Chart.Guide> guides = Bounds.through(
                kept.stream()
                        .map(datum -> new Bounds.Point(
                                datum.row().type(),
                                x(datum).number(),
                                datum.row().estimate().value()))
                        .toList(),
                labels);
        if (guides.isEmpty()) {
            throw Place.of("--bounds")
                    .error("the bounds are those of bacc and letcc, and neither has an error here at two numbers of"
                            + " servers. Leave it out.");
        }
        return guides;
    }
}
