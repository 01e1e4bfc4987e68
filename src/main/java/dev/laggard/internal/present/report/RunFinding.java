package dev.laggard.internal.present.report;

import dev.laggard.internal.present.answer.RunFigures;
import java.util.List;
import java.util.stream.Stream;

/** A run's answer to what its scenario asks. */
final class RunFinding {
    private RunFinding() {}

    static List<Line> lines(RunFigures figures, FindHint find) {
        Tuning tuning = new Tuning(figures);
        Standings standings = new Standings(figures);
        Stream<List<Line>> parts = switch (figures.answers().question()) {
            case TRAINING -> Stream.of(new Learning(figures).lines());
            case TARGET ->
                Stream.of(
                        new Targets(figures).lines(find),
                        figures.grid().trains() ? new Learning(figures).lines() : List.<Line>of());
            case CLOSING_TIME ->
                Stream.of(new Closing(figures).lines(), tuning.lines(), standings.lines(), tuning.search(find));
            case ERROR ->
                Stream.of(
                        tuning.lines(),
                        new Verdict(figures).lines(),
                        new Closing(figures).aside(),
                        standings.lines(),
                        tuning.search(find));
        };
        return parts.flatMap(List::stream).toList();
    }
}
