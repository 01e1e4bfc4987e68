package dev.laggard.internal.run.stored;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.config.Percentages;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.config.ValueText;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.folder.Migration;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Edits;
import dev.laggard.internal.scenario.plan.Plan;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds how a scenario differs from the one that a folder stores, in all that bears on its rows. */
final class ScenarioChange {
    private ScenarioChange() {}

    /** The first difference, in words. */
    static Optional<String> find(Folder folder, Study study, Manifest wanted) {
        Draft before = Migration.scenario(Draft.of(Hocon.file(folder.scenario())), folder, said -> {});
        Draft now = Draft.of(Hocon.text(study.scenario(), "the scenario"));
        return firstChange(
                List.of(), comparable(before.tree(), folder.manifest()), comparable(now.tree(), wanted), study.plan());
    }

    /** The scenario without how many trials it runs, with each file known by its content and each amount written one way. */
    private static Value comparable(Value.Fields scenario, Manifest manifest) {
        return scenario.without("trials")
                .without("precision")
                .without("max-trials")
                .without("patterns")
                .map(scalar -> {
                    String text = Percentages.plain(scalar.text());
                    String amount = Durations.nanos(text)
                            .map(nanos -> Durations.millis(nanos) + "ms")
                            .orElseGet(() -> Numbers.parse(text).isPresent()
                                    ? new BigDecimal(text).stripTrailingZeros().toString()
                                    : text);
                    return new Value.Scalar(
                            manifest.sources().data().getOrDefault(text, amount),
                            new Place(scalar.text(), scalar.place().folder()));
                });
    }

    /** A setting that came after the folder is no change while it has its default. */
    private static Optional<String> firstChange(
            List<String> path, @Nullable Value before, @Nullable Value now, Plan plan) {
        boolean noWarmUp = path.equals(List.of("warm-up"))
                && now instanceof Value.Scalar rounds
                && rounds.text().equals("0");
        if (before == null && (plan.isDefault(path) || noWarmUp)) {
            return Optional.empty();
        }
        if (before != null && now != null && (before instanceof Value.Fields || now instanceof Value.Fields)) {
            Value.Fields one = Value.asPart(before);
            Value.Fields other = Value.asPart(now);
            return Stream.concat(one.fields().keySet().stream(), other.fields().keySet().stream())
                    .flatMap(
                            name -> firstChange(Value.below(path, name), one.get(name), other.get(name), plan).stream())
                    .findFirst();
        }
        if (before instanceof Value.Items one
                && now instanceof Value.Items other
                && one.items().size() == other.items().size()) {
            return IntStream.range(0, one.items().size())
                    .boxed()
                    .flatMap(i -> firstChange(
                            Value.below(
                                    path,
                                    path.equals(List.of("schemes"))
                                            ? Edits.label(other.items().get(i))
                                            : i.toString()),
                            one.items().get(i),
                            other.items().get(i),
                            plan)
                            .stream())
                    .findFirst();
        }
        boolean same = before instanceof Value.Scalar one
                && now instanceof Value.Scalar other
                && one.text().equals(other.text());
        return same
                ? Optional.empty()
                : Optional.of(
                        Causes.quote(String.join(".", path)) + " was " + shown(before) + ", and is now " + shown(now));
    }

    /** A value as it was written, which {@link #comparable} keeps as its place. */
    private static String shown(@Nullable Value value) {
        return value == null
                ? "absent"
                : Causes.shorten(ValueText.hocon(
                        value.map(scalar -> new Value.Scalar(scalar.place().label(), scalar.place()))));
    }
}
