package dev.laggard.internal.run.search;

import dev.laggard.internal.base.config.Percentages;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.failure.Spelling;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.Column;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.results.statistics.SummaryColumn;
import dev.laggard.internal.scenario.plan.Draft;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search as the user asked for it, in which null is a flag that was left out. */
public record Request(
        Aim.Goal goal,
        String path,
        @Nullable String from,
        @Nullable String to,
        @Nullable String within,
        @Nullable String of,
        boolean highest) {
    /** Checks all that can be checked without the scenario. */
    public Request {
        if (goal != Aim.Goal.BEST && (of != null || highest)) {
            throw Place.of(of != null ? "--of" : "--highest")
                    .error("goes with --best, and not with --" + goal.word() + ", which looks at the target.");
        }
        share(goal, within);
        column(goal, of);
    }

    /** The flag and its path, which messages begin with. */
    Place place() {
        return Place.of("--" + goal.word() + " " + Causes.shorten(path));
    }

    List<String> steps() {
        return Draft.path(path, place());
    }

    /** The scenario that a search of this kind runs. */
    public Draft scenario(Draft given) {
        return given.searching(steps(), place());
    }

    /** How closely a value that need not be whole is found. */
    double share() {
        return share(goal, within);
    }

    SummaryColumn column() {
        return column(goal, of);
    }

    private static double share(Aim.Goal goal, @Nullable String within) {
        if (within == null) {
            return goal == Aim.Goal.BEST ? 0.2 : 0.01;
        }
        double share = Numbers.parse(Percentages.plain(within).strip()).orElse(Double.NaN);
        if (!(share >= 1e-9 && share <= 1)) {
            throw Place.of("--within")
                    .error("must be a share from 1e-9 to 100%, such as 1% or 0.01, and is " + Causes.quote(within)
                            + ".");
        }
        return share;
    }

    private static SummaryColumn column(Aim.Goal goal, @Nullable String of) {
        if (of == null) {
            return goal == Aim.Goal.BEST ? SummaryColumn.MSE_MEAN : SummaryColumn.SUCCESS;
        }
        List<SummaryColumn> figures = SummaryColumn.ALL.stream()
                .filter(column -> column.type() == Column.Type.REAL)
                .toList();
        List<String> names = figures.stream().map(Column::header).toList();
        return figures.stream()
                .filter(column -> column.header().equalsIgnoreCase(of))
                .findFirst()
                .orElseThrow(() -> Place.of("--of")
                        .error(Causes.quote(of) + " is no figure of summary.csv. " + Spelling.nearAndAll(of, names)));
    }
}
