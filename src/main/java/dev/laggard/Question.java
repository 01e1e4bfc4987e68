package dev.laggard;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.run.search.Request;
import dev.laggard.settings.BadInputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Laggard#find} searches for, as the flags of {@code laggard find} say it. It is immutable: each method gives a
 * changed copy.
 *
 * <pre>{@code
 * Question.least("servers").from(16).to(4096)
 * Question.best("wait-for", "latency_ms_mean")
 * }</pre>
 */
public final class Question {
    private final Request request;

    private Question(Request request) {
        this.request = request;
    }

    private Question(Aim.Goal goal, String path, @Nullable String of) {
        this(new Request(goal, requireNonNull(path, "path"), null, null, null, of, false));
    }

    /**
     * Asks for the least value that meets {@code target-mse} with {@code target-probability}.
     *
     * @param path a setting that is a number or a duration
     * @return the question
     */
    public static Question least(String path) {
        return new Question(Aim.Goal.LEAST, path, null);
    }

    /**
     * Asks for the greatest value that meets {@code target-mse} with {@code target-probability}.
     *
     * @param path a setting that is a number or a duration
     * @return the question
     */
    public static Question most(String path) {
        return new Question(Aim.Goal.MOST, path, null);
    }

    /**
     * Asks for the value with the lowest mean error.
     *
     * @param path a setting that is a number or a duration
     * @return the question
     */
    public static Question best(String path) {
        return new Question(Aim.Goal.BEST, path, null);
    }

    /**
     * Asks for the value with the lowest of any figure.
     *
     * @param path a setting that is a number or a duration
     * @param column a column of {@code summary.csv}
     * @return the question
     * @throws BadInputException if there is no such column
     */
    public static Question best(String path, String column) {
        return new Question(Aim.Goal.BEST, path, column);
    }

    /**
     * Asks for the highest figure instead of the lowest.
     *
     * @return the changed question
     * @throws BadInputException if the question is not for the best
     */
    public Question highest() {
        return with(request.from(), request.to(), request.within(), true);
    }

    /**
     * Sets where the range begins, which is K for {@code servers} and 1 for {@code wait-for} unless it is set.
     *
     * @param value a number, a {@link Duration}, or text as a scenario has it
     * @return the changed question
     */
    public Question from(Object value) {
        return with(text(value), request.to(), request.within(), request.highest());
    }

    /**
     * Sets where the range ends, which is 100,000 for {@code servers} and all the tasks for {@code wait-for} unless it is set.
     *
     * @param value a number, a {@link Duration}, or text as a scenario has it
     * @return the changed question
     */
    public Question to(Object value) {
        return with(request.from(), text(value), request.within(), request.highest());
    }

    /**
     * Sets how closely a value that need not be whole is found, which is 1%, or 20% for the best, unless it is set.
     *
     * @param share such as 0.01
     * @return the changed question
     * @throws BadInputException if it is no share
     */
    public Question within(double share) {
        return with(request.from(), request.to(), text(share), request.highest());
    }

    Request request() {
        return request;
    }

    private Question with(@Nullable String from, @Nullable String to, @Nullable String within, boolean highest) {
        return new Question(new Request(request.goal(), request.path(), from, to, within, request.of(), highest));
    }

    private static String text(Object value) {
        return value instanceof Duration duration ? Durations.text(duration) : value.toString();
    }
}
