package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.failure.Spelling;
import java.util.List;
import java.util.function.Function;

/** The axis and the column to show, once the defaults are filled in and the folders are known to have them. */
record Query(String x, String column) {
    static final String SERVERS = "servers";

    /** The flag is what this command calls the column. */
    static Query of(Selection selection, List<Input> inputs, String flag) {
        String column = selection.column == null ? defaultColumn(inputs, flag) : selection.column;
        List<String> columns = all(inputs, FolderView::columns);
        if (!columns.contains(column)) {
            throw Place.of(flag)
                    .error("there is no column " + Causes.quote(column) + ". " + Spelling.nearAndAll(column, columns));
        }
        List<String> axes = all(inputs, FolderView::axes);
        String x = selection.x == null ? defaultAxis(selection, inputs, axes) : selection.x;
        if (!axes.contains(x) && !(axes.isEmpty() && x.equals(SERVERS)) && !differs(x, inputs)) {
            throw Place.of("--x")
                    .error(Causes.quote(x) + " is not swept. "
                            + Spelling.nearAndAll(x, axes.isEmpty() ? List.of(SERVERS) : axes));
        }
        for (Input input : inputs) {
            if (!input.view().axes().contains(x) && input.fixed(x).isEmpty()) {
                throw Place.of(input.path())
                        .error("neither sweeps nor sets " + x + ". Leave the folder out, or give another --x. "
                                + Spelling.choices(axes.isEmpty() ? List.of(SERVERS) : axes));
            }
        }
        return new Query(x, column);
    }

    /** Several runs at one value each make a sweep too. */
    private static boolean differs(String path, List<Input> inputs) {
        return inputs.stream()
                        .flatMap(input -> input.fixed(path).stream())
                        .map(Swept::key)
                        .distinct()
                        .count()
                > 1;
    }

    private static List<String> all(List<Input> inputs, Function<FolderView, List<String>> names) {
        return inputs.stream()
                .flatMap(input -> names.apply(input.view()).stream())
                .distinct()
                .toList();
    }

    private static String defaultColumn(List<Input> inputs, String flag) {
        List<String> columns = all(inputs, view -> List.of(view.defaultColumn()));
        if (columns.size() > 1) {
            throw Place.of(flag)
                    .error("these folders are of different kinds, which show " + String.join(" and ", columns)
                            + ". Show them apart, or name a column that they share.");
        }
        return columns.get(0);
    }

    /** An axis that {@code --where} holds to one value does not count as one. */
    private static String defaultAxis(Selection selection, List<Input> inputs, List<String> axes) {
        List<String> own = all(inputs, view -> view.ownAxis().stream().toList());
        if (!own.isEmpty()) {
            return own.get(0);
        }
        if (axes.isEmpty() || axes.contains(SERVERS)) {
            return SERVERS;
        }
        List<String> free = axes.stream()
                .filter(axis -> axes.size() == 1
                        || selection.where.stream()
                                        .filter(where -> where.name().equals(axis))
                                        .count()
                                != 1)
                .toList();
        if (free.size() != 1) {
            throw Place.of("--x")
                    .error("is needed, since several paths are swept, but not servers. " + Spelling.choices(axes));
        }
        return free.get(0);
    }
}
