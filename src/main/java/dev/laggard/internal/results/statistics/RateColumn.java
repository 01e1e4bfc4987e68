package dev.laggard.internal.results.statistics;

import static dev.laggard.internal.engine.rows.Column.Type.FLAG;
import static dev.laggard.internal.engine.rows.Column.Type.REAL;
import static dev.laggard.internal.engine.rows.Column.Type.WHOLE;

import dev.laggard.internal.engine.rows.Column;
import dev.laggard.internal.engine.rows.Figures;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The figures of {@code rates.csv}. A new one goes last. */
@SuppressWarnings("ImmutableEnumChecker") // The functions keep no state.
public enum RateColumn implements Column {
    SLOPE(
            REAL,
            curve -> curve.line().slope(),
            "Least squares of log error on log N, with its 95% interval, over at least three points that [`rates`](scenarios.md#goals) admits"),
    SLOPE_LOW(REAL, curve -> curve.line().slope() - curve.line().margin(), SLOPE.meaning),
    SLOPE_HIGH(REAL, curve -> curve.line().slope() + curve.line().margin(), SLOPE.meaning),
    SERVERS_MIN(WHOLE, curve -> curve.servers()[0], "The ends of those points"),
    SERVERS_MAX(WHOLE, curve -> curve.servers()[curve.servers().length - 1], SERVERS_MIN.meaning),
    SETTLED(FLAG, ErrorCurve::settled, "Whether all its means are. This column and those below are empty for `p50`"),
    BENDS(
            FLAG,
            ErrorCurve::bends,
            "Whether no straight line on log-log axes passes through the means' intervals, once those are widened to hold together at 95% (Bonferroni). `slope` then describes no part of the curve. Empty unless settled"),
    LAST_SLOPE(
            REAL,
            ErrorCurve::lastSlope,
            "The slope between the two largest N, with the interval that those two means' own errors give"),
    LAST_SLOPE_LOW(REAL, curve -> curve.lastSlope() - curve.lastMargin(), LAST_SLOPE.meaning),
    LAST_SLOPE_HIGH(REAL, curve -> curve.lastSlope() + curve.lastMargin(), LAST_SLOPE.meaning);

    public static final List<RateColumn> ALL = List.of(values());

    private final Type type;
    private final ToDoubleFunction<ErrorCurve> figure;
    private final String meaning;

    RateColumn(Type type, ToDoubleFunction<ErrorCurve> figure, String meaning) {
        this.type = type;
        this.figure = figure;
        this.meaning = meaning;
    }

    @Override
    public Type type() {
        return type;
    }

    @Override
    public String meaning() {
        return meaning;
    }

    static Figures figures(ErrorCurve curve) {
        return Figures.of(ALL, column -> column.figure.applyAsDouble(curve));
    }
}
