package dev.laggard.internal.results.folder;

import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.scenario.plan.Draft;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;

/** What a folder of an earlier format means today. */
public final class Migration {
    /** The columns that {@code trials.csv} has in every format. */
    static final Set<TrialColumn> FIRST_COLUMNS = EnumSet.range(TrialColumn.MSE, TrialColumn.LATENCY_MS);

    private Migration() {}

    /** A scenario as it must be read for a folder's rows. Format 1 counted a trace's failed requests as replies. */
    public static Draft scenario(Draft draft, Folder folder, Consumer<String> notes) {
        Draft migrated =
                folder.manifest().past().firstFormat() == 1 ? draft.withDefault("trace", "failed", "keep") : draft;
        if (!migrated.isSameAs(draft)) {
            notes.accept(
                    folder.path()
                            + " was begun in format 1, whose traces mean failed = keep: a failed request counts as a reply. To count it as lost, run the scenario into a new folder.");
        }
        // Labels were not read before format 3, so no fault of theirs may keep a folder shut.
        return folder.manifest().past().firstFormat() < 3 ? migrated.withDefault("mnist", "labels", "false") : migrated;
    }

    /**
     * Whether a folder's rows may have a figure that has been corrected since, but leaves their draws and times true. Before format
     * 4, a gradient code had no input missing, two codes solved badly scaled systems, and a table's classes were misnumbered
     * if it lacked one.
     */
    public static boolean mayBeCorrected(Manifest stored, GridPoint point, int scheme, TrialColumn column) {
        String type = point.schemes().get(scheme).type();
        return stored.past().firstFormat() < 4
                && switch (column) {
                    case MISSING -> type.equals("gradient-code");
                    case MSE -> type.equals("gradient-code") || type.equals("entangled");
                    case ACCURACY -> point.training().isEmpty();
                    default -> false;
                };
    }
}
