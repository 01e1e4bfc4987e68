package dev.laggard.internal.study;

import dev.laggard.internal.results.Folder;
import dev.laggard.internal.results.Manifest;
import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Durations;
import dev.laggard.internal.settings.Hocon;
import dev.laggard.internal.settings.Node;
import dev.laggard.internal.settings.NodeText;
import dev.laggard.internal.settings.Numbers;
import dev.laggard.internal.settings.Place;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether a folder's trials belong to a scenario. */
final class Resumption {
    private Resumption() {}

    /** Refuses a folder that cannot be carried on, and gives the seconds that it has had so far. */
    static double check(Folder folder, Study study, Manifest wanted, Consumer<String> warnings) throws IOException {
        Manifest stored = folder.manifest();
        Place place = Place.of(folder.path().toString());
        String wayOut = " Use --overwrite to start again, or choose another --out.";
        if (stored.live()) {
            throw place.error("was run with --live, which cannot be resumed." + wayOut);
        }
        if (wanted.trials() < stored.trials()) {
            throw place.error(
                    "was run with trials = " + stored.trials() + ", and can be resumed only with that many or more.");
        }
        refuseChangedData(stored.data(), wanted.data(), place, wayOut);
        Node before = comparable(Hocon.file(folder.scenario()).root(), stored);
        Node now = comparable(Hocon.text(study.scenario(), "the scenario").root(), wanted);
        Optional<String> change = firstChange("", before, now);
        if (change.isPresent()) {
            throw place.error("holds another scenario: " + change.get() + "." + wayOut);
        }
        if (folder.isEdited(stored)) {
            throw place.error("has a trials.csv that was changed after its run." + wayOut);
        }
        wanted.platform()
                .contrast(stored.platform())
                .ifPresent(difference -> warnings.accept(folder.path() + " was run with " + difference));
        return stored.outcome().seconds();
    }

    static void refuseChangedData(Map<String, String> stored, Map<String, String> now, Place place, String wayOut) {
        now.forEach((file, digest) -> {
            if (!stored.getOrDefault(file, digest).equals(digest)) {
                throw place.error("was run on other data: " + file + " has changed since." + wayOut);
            }
        });
    }

    /** The scenario without its trials, with each file known by its content and each amount written one way. */
    private static Node comparable(Node.Fields scenario, Manifest manifest) {
        return scenario.without("trials").map(scalar -> {
            String text = scalar.text();
            String amount = Durations.nanos(text)
                    .map(nanos -> Durations.millis(nanos) + "ms")
                    .orElseGet(() -> Numbers.parse(text).isPresent()
                            ? new BigDecimal(text).stripTrailingZeros().toString()
                            : text);
            return new Node.Scalar(
                    manifest.data().getOrDefault(text, amount),
                    new Place(text, scalar.place().folder()));
        });
    }

    private static Optional<String> firstChange(String path, @Nullable Node before, @Nullable Node now) {
        String prefix = path.isEmpty() ? "" : path + ".";
        if (before != null && now != null && (before instanceof Node.Fields || now instanceof Node.Fields)) {
            Node.Fields one = Node.asPart(before);
            Node.Fields other = Node.asPart(now);
            return Stream.concat(one.fields().keySet().stream(), other.fields().keySet().stream())
                    .flatMap(name -> firstChange(prefix + name, one.get(name), other.get(name)).stream())
                    .findFirst();
        }
        if (before instanceof Node.Items one
                && now instanceof Node.Items other
                && one.items().size() == other.items().size()) {
            return IntStream.range(0, one.items().size())
                    .boxed()
                    .flatMap(i -> firstChange(
                            prefix + i, one.items().get(i), other.items().get(i))
                            .stream())
                    .findFirst();
        }
        boolean same = before instanceof Node.Scalar one
                && now instanceof Node.Scalar other
                && one.text().equals(other.text());
        return same
                ? Optional.empty()
                : Optional.of(Causes.quote(path) + " was " + shown(before) + ", and is now " + shown(now));
    }

    /** A value as it was written, which {@link #comparable} keeps as its place. */
    private static String shown(@Nullable Node value) {
        return value == null
                ? "absent"
                : Causes.shorten(NodeText.hocon(
                        value.map(scalar -> new Node.Scalar(scalar.place().label(), scalar.place()))));
    }
}
