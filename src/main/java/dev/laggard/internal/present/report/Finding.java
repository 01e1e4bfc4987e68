package dev.laggard.internal.present.report;

import dev.laggard.internal.results.statistics.Findings;
import java.util.List;
import java.util.stream.Stream;

/** A run's answer to what its scenario asks. */
final class Finding {
    private Finding() {}

    static List<Line> lines(Findings findings, FindHint find) {
        Tuning tuning = new Tuning(findings);
        Standings standings = new Standings(findings);
        Stream<List<Line>> parts = switch (findings.answers().question()) {
            case TRAINING -> Stream.of(new Learning(findings).lines());
            case TARGET ->
                Stream.of(
                        new Targets(findings).lines(find),
                        findings.grid().trains() ? new Learning(findings).lines() : List.<Line>of());
            case CLOSING_TIME ->
                Stream.of(new Closing(findings).lines(), tuning.lines(), standings.lines(), tuning.search(find));
            case ERROR ->
                Stream.of(
                        tuning.lines(),
                        new Verdict(findings).lines(),
                        new Closing(findings).aside(),
                        standings.lines(),
                        tuning.search(find));
        };
        return parts.flatMap(List::stream).toList();
    }
}
