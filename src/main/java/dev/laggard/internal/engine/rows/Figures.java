package dev.laggard.internal.engine.rows;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One row's value in each column of its table. */
public record Figures(List<? extends Column> columns, double[] values) {
    public static <C extends Column> Figures of(List<C> columns, ToDoubleFunction<C> figure) {
        return new Figures(columns, columns.stream().mapToDouble(figure).toArray());
    }

    public double get(Column column) {
        return values[column.index()];
    }

    public double get(String header) {
        for (Column column : columns) {
            if (column.name().equalsIgnoreCase(header)) {
                return get(column);
            }
        }
        throw new NoSuchElementException("There is no column \"" + header + "\". There are "
                + columns.stream().map(Column::header).collect(joining(", ")) + ".");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Figures figures && Arrays.equals(values, figures.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return columns.stream()
                .map(column -> column.header() + "=" + get(column))
                .collect(joining(", "));
    }
}
