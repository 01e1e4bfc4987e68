package dev.laggard.internal.present.figure;

import java.util.LinkedHashMap;
import java.util.Map;

/** A row, and the folder that it is from. */
record Datum(Input input, FolderView.Row row) {
    /** The swept scalars by their whole paths, those inside swept parts too. */
    Map<String, String> leaves() {
        Map<String, String> leaves = new LinkedHashMap<>();
        row.at().forEach((axis, value) -> leaves.putAll(value.leaves(axis)));
        return leaves;
    }
}
