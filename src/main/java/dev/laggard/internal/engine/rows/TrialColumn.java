package dev.laggard.internal.engine.rows;

import static dev.laggard.internal.engine.rows.Column.Type.REAL;
import static dev.laggard.internal.engine.rows.Column.Type.WHOLE;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The figures of {@code trials.csv}. A new one goes last, and is empty in rows that were stored without it. */
@SuppressWarnings("ImmutableEnumChecker") // The functions keep no state.
public enum TrialColumn implements Column {
    MSE(
            Values.NOT_NEGATIVE,
            Repeat.ROOT_TO_ROUNDING,
            Outcome::mse,
            "The mean over the K / `sum-of` outputs of the squared Euclidean error. It is not divided by the outputs' length. A non-finite estimate gives `Infinity` and one warning"),
    AGREEMENT(
            Values.SHARE,
            Repeat.ANY,
            Outcome::agreement,
            "The share of the outputs whose largest component is the true one: the same class. A missing output never agrees. Empty for scalar outputs"),
    REPLIES(Values.COUNT, Repeat.EXACT, Outcome::replies, "Tasks answered at the close"),
    STRAGGLERS(
            Values.COUNT,
            Repeat.EXACT,
            Outcome::stragglers,
            "Tasks unanswered at the close. A round that closes early makes stragglers of the rest"),
    LONGEST_RUN(
            Values.COUNT,
            Repeat.EXACT,
            Outcome::longestRun,
            "The longest stretch of neighbouring beta points with no reply. Without a curve it is of neighbouring servers that had work and sent nothing, and an unused server ends a run"),
    MISSING(
            Values.COUNT,
            Repeat.EXACT,
            Outcome::missing,
            "Inputs whose f the scheme knows nothing about. Each counts as the zero vector, and its round stays in every mean"),
    LATENCY_MS(Values.NOT_NEGATIVE, Repeat.EXACT, Outcome::latencyMs, "From the round's start to its close"),
    OUTPUT_RUN(
            Values.COUNT,
            Repeat.EXACT,
            Outcome::outputRun,
            "The longest run that covers an alpha point. A reply exactly on the point makes its run 0. Empty for a scheme with no curve"),
    START_MS(Values.NOT_NEGATIVE, Repeat.EXACT, Outcome::startMs, "From the trial's start to the round's"),
    BUSY_MS(
            Values.NOT_NEGATIVE,
            Repeat.EXACT,
            Outcome::busyMs,
            "The server time spent on this round's tasks, with set-up, late and cancelled work"),
    ACCURACY(
            Values.SHARE,
            Repeat.ANY,
            Outcome::accuracy,
            "Where [targets](scenarios.md#true-targets) are classes: the share of the outputs whose largest component is the true class. A missing output is never right. Empty for sums and scalar outputs. In training it is of the test rows, like `loss`"),
    WRONG(
            Values.COUNT,
            Repeat.EXACT,
            Outcome::wrong,
            "With [`noise` or `liars`](wrong-replies.md): the liars' replies at the close"),
    LOSS(
            Values.ANY,
            Repeat.ANY,
            Outcome::loss,
            "In [training](training.md): the mean loss on the test rows after this round's step. Empty in a round that is not measured"),
    ATTEMPTS(
            Values.WHOLE,
            Repeat.EXACT,
            Outcome::attempts,
            "Where a scheme has a [policy](policies.md): the attempts that were sent, lost and cancelled ones too");

    /** What a figure can be. A stored row with any other is damaged. */
    private enum Values {
        /** Of tasks, servers or inputs. */
        COUNT,
        WHOLE,
        SHARE,
        NOT_NEGATIVE,
        ANY
    }

    /** How far a figure may differ when its trial is run again on another JVM or CPU, which may round a sine differently. */
    private enum Repeat {
        EXACT,
        /** It is a square, whose root may move by a share of itself, and by what rounding leaves of an exact result. */
        ROOT_TO_ROUNDING,
        /** Rounding can tip a tie, or grow over many steps. */
        ANY
    }

    private static final double RELATIVE_ROUNDING = 1e-6;

    public static final List<TrialColumn> ALL = List.of(values());

    private final Values values;
    private final Repeat repeat;
    private final Function<Outcome, double @Nullable []> figures;
    private final String meaning;

    TrialColumn(Values values, Repeat repeat, Function<Outcome, double @Nullable []> figures, String meaning) {
        this.values = values;
        this.repeat = repeat;
        this.figures = figures;
        this.meaning = meaning;
    }

    @Override
    public Type type() {
        return values == Values.COUNT || values == Values.WHOLE ? WHOLE : REAL;
    }

    @Override
    public String meaning() {
        return meaning;
    }

    /** Whether a round could have this figure, where no count can pass {@code most}. An empty one is possible. */
    public boolean isPossible(double value, int most) {
        return values == Values.ANY
                || !(value < 0 || (values == Values.COUNT && value > most) || (values == Values.SHARE && value > 1));
    }

    /** Whether a figure is a stored one again, for a function whose errors below {@code errorFloor} are rounding alone. */
    public boolean repeats(double was, double is, double errorFloor) {
        double slack = RELATIVE_ROUNDING * Math.sqrt(is) + (errorFloor > 1e-20 ? 1e-6 : 1e-12);
        return was == is
                || repeat == Repeat.ANY
                || (repeat == Repeat.ROOT_TO_ROUNDING
                        && Double.isFinite(slack)
                        && Math.abs(Math.sqrt(was) - Math.sqrt(is)) <= slack);
    }

    double @Nullable [] of(Outcome outcome) {
        return figures.apply(outcome);
    }
}
