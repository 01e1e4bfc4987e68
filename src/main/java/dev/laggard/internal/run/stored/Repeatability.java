package dev.laggard.internal.run.stored;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.folder.Migration;
import dev.laggard.internal.results.folder.Platform;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.run.prepare.Study;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Whether what a folder stores can be had again here, as {@code replay} and {@code --resume} both require. */
final class Repeatability {

    private final Manifest manifest;
    private final Grid grid;
    private final Consumer<String> warnings;
    private final Set<TrialColumn> warnedOf = EnumSet.noneOf(TrialColumn.class);

    Repeatability(Manifest manifest, Grid grid, Consumer<String> warnings) {
        this.manifest = manifest;
        this.grid = grid;
        this.warnings = warnings;
    }

    /** Refuses a data file or a plug-in that is not the one that the folder was run with. */
    static void refuseOtherSources(Folder folder, Study study, String forData, String forPlugin) {
        Manifest stored = folder.manifest();
        Place place = Place.of(folder.path());
        study.plan().files().digests().forEach((file, digest) -> {
            if (!stored.sources().data().getOrDefault(file, digest).equals(digest)) {
                throw place.error("was run on other data: " + file + " has changed since." + forData);
            }
        });
        Map<String, String> plugins = study.plan().catalog().fingerprints();
        plugins.forEach((name, fingerprint) -> {
            if (!stored.sources().plugins().getOrDefault(name, fingerprint).equals(fingerprint)) {
                throw place.error("was run with another plug-in " + Causes.quote(name)
                        + ": its classes or resources have changed since." + forPlugin);
            }
        });
    }

    static void warnOfOtherPlatform(Folder folder, Consumer<String> warnings) {
        Platform.current()
                .contrast(folder.manifest().platform())
                .ifPresent(difference -> warnings.accept(folder.path() + " was run with " + difference));
    }

    /**
     * The first figure that differs by more than rounding, in words and with its likely cause. One that old rows lack cannot differ,
     * and one that their release is known to have got wrong gets only a warning.
     */
    Optional<String> difference(Scores stored, Scores again) {
        GridPoint point = grid.points().get(stored.span().point());
        for (int row = 0; row < stored.rows(); row++) {
            for (TrialColumn column : TrialColumn.ALL) {
                double was = stored.get(row, column);
                double is = again.get(row, column);
                if (Double.isNaN(was) || was == is) {
                    continue;
                }
                boolean repeats = column.repeats(was, is, point.goals().ratesFloor());
                boolean corrected = Migration.mayBeCorrected(manifest, point, stored.scheme(row), column);
                if (!repeats && !corrected) {
                    return Optional.of(describe(stored, row, column, is) + likelyCause());
                }
                if (corrected && (!repeats || column == TrialColumn.ACCURACY) && warnedOf.add(column)) {
                    warnings.accept(
                            describe(stored, row, column, is)
                                    + " The Laggard that began this folder could get that figure wrong."
                                    + " Its rows stay as they are, so run the scenario into a new folder before you rely on it.");
                }
            }
        }
        return Optional.empty();
    }

    private String describe(Scores stored, int row, TrialColumn column, double now) {
        return "Point " + stored.span().point() + ", trial " + stored.trial(row) + ", round " + stored.round(row)
                + " differs from trials.csv for scheme "
                + Causes.quote(grid.labels().get(stored.scheme(row))) + ": " + column.header()
                + " was " + Numbers.text(stored.get(row, column)) + ", and is now " + Numbers.text(now) + ".";
    }

    private String likelyCause() {
        boolean older = manifest.past().firstFormat() < Manifest.FORMAT
                || !manifest.platform().laggard().equals(Platform.version());
        return older
                ? " An earlier Laggard began this folder, so the likely cause is a fault that has since been corrected, such as how a trace, a formula or a network was read. Or else a plug-in has changed."
                : " The likely cause is a changed plug-in or lambda, a part that is random by itself, or an edited file.";
    }
}
