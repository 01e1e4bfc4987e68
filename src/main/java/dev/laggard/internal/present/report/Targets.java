package dev.laggard.internal.present.report;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.answer.Answers;
import dev.laggard.internal.present.answer.Answers.Need;
import dev.laggard.internal.present.answer.Axes;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.SummaryRow;
import dev.laggard.internal.scenario.plan.Point;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** The least that meets the scenario's target, in sentences. */
final class Targets {
    /** What is spent to meet a target. */
    private enum Resource {
        SERVERS(Axes.SERVERS, "on the fewest servers", "fewer"),
        DEADLINE(Axes.DEADLINE, "with the shortest deadline", "a shorter one");

        final String axis;
        final String least;
        final String less;

        Resource(String axis, String least, String less) {
            this.axis = axis;
            this.least = least;
            this.less = less;
        }

        SummaryRow row(Need need) {
            return this == SERVERS ? need.fewest() : need.shortest();
        }

        double amount(GridPoint point) {
            return this == SERVERS ? point.servers() : point.timing().deadlineMs();
        }

        String text(double amount) {
            return BigDecimal.valueOf(amount).stripTrailingZeros().toPlainString() + (this == SERVERS ? "" : "ms");
        }
    }

    private final Answers answers;
    private final Grid grid;
    private final Words words;
    private final List<Resource> swept;

    Targets(RunFigures figures) {
        answers = figures.answers();
        grid = figures.grid();
        words = new Words(figures);
        swept = Stream.of(Resource.values())
                .filter(resource -> grid.axes().contains(resource.axis))
                .toList();
    }

    List<Line> lines(FindHint find) {
        List<Line> lines = new ArrayList<>();
        for (List<Need> schemes : answers.namedNeeds()) {
            String where = words.opening(schemes.get(0).fewest(), words.axes().conditions());
            List<Need> met = schemes.stream().filter(Need::met).toList();
            if (met.isEmpty()) {
                lines.add(Line.answer(nobody(where, schemes)));
            } else if (swept.isEmpty()) {
                lines.add(Line.answer(
                        where + subject(met.stream().map(Need::fewest).toList()) + " the target on "
                                + servers(met.get(0).fewest()) + ", "
                                + beside(Resource.SERVERS, met.get(0).fewest()) + "."));
            } else {
                swept.forEach(resource -> lines.add(Line.answer(where + least(met, resource))));
            }
            if (schemes.size() > 1 || (swept.isEmpty() && !met.isEmpty())) {
                schemes.stream()
                        .limit(Answers.MOST_NAMED)
                        .sorted(answers.byLead())
                        .forEach(need -> lines.add(Line.item(Words.name(need.fewest()) + ": " + own(need))));
            }
        }
        long unnamed = (long) answers.needs().size() * grid.labels().size()
                - (long) answers.namedNeeds().size() * Math.min(grid.labels().size(), Answers.MOST_NAMED);
        if (unnamed > 0) {
            lines.add(Line.item("... and " + Numbers.grouped(unnamed) + " more: see success_low in summary.csv"));
        }
        lines.add(Line.remark(target()));
        lines.add(Line.remark("To search between and beyond the values tried, run find" + find.where() + ":"));
        lines.add(find.command("--least", Axes.SERVERS));
        if (swept.contains(Resource.DEADLINE)) {
            DoubleSummaryStatistics deadlines = grid.points().stream()
                    .mapToDouble(point -> point.timing().deadlineMs())
                    .summaryStatistics();
            lines.add(find.command(
                    "--least",
                    Axes.DEADLINE,
                    "--from",
                    Resource.DEADLINE.text(Math.max(1e-6, deadlines.getMin() / 4)),
                    "--to",
                    Resource.DEADLINE.text(deadlines.getMax() * 4)));
        }
        return lines;
    }

    /** For the conditions that the finding had no room for, what each scheme needs. */
    List<Line> rest(int limit) {
        return answers.needs().stream()
                .skip(answers.namedNeeds().size())
                .flatMap(List::stream)
                .limit(limit)
                .map(need -> Line.item(Words.name(need.fewest()) + " at "
                        + words.setting(need.fewest(), words.axes().conditions()) + ": " + own(need)))
                .toList();
    }

    private String least(List<Need> met, Resource resource) {
        List<Need> ranked = met.stream()
                .sorted(resource == Resource.SERVERS ? answers.byFewest() : answers.byShortest())
                .toList();
        SummaryRow first = resource.row(ranked.get(0));
        double amount = amount(resource, first);
        List<SummaryRow> winners = ranked.stream()
                .map(resource::row)
                .filter(row -> amount(resource, row) == amount)
                .toList();
        boolean alike = winners.stream().allMatch(row -> beside(resource, row).equals(beside(resource, first)));
        return subject(winners) + " the target " + resource.least + " of those swept: " + resource.text(amount) + ", "
                + beside(resource, first) + (alike ? "" : " for " + Words.name(first)) + "."
                + below(ranked.get(0), resource) + above(ranked.get(0), resource);
    }

    private String subject(List<SummaryRow> rows) {
        return Words.list(rows.stream().map(words::tuned).toList()) + (rows.size() == 1 ? " meets" : " meet");
    }

    /** What the other resource is there. */
    private String beside(Resource resource, SummaryRow row) {
        if (resource == Resource.DEADLINE) {
            return "on " + servers(row);
        }
        return hasDeadline(row) ? "with a deadline of " + deadline(row) : "with no deadline";
    }

    /** How much of the range below the answer was never tried. */
    private String below(Need need, Resource resource) {
        double amount = amount(resource, resource.row(need));
        return need.rows().stream()
                .map(row -> amount(resource, row))
                .filter(other -> other < amount)
                .max(Comparator.naturalOrder())
                .map(next -> resource == Resource.SERVERS && amount - next == 1
                        ? ""
                        : " Nothing between " + resource.text(next) + " and " + resource.text(amount) + " was tried.")
                .orElse(" That is the grid's edge"
                        + (resource == Resource.SERVERS && amount == 1 ? "." : ", so " + resource.less + " may do."));
    }

    /** More is not always better, as when every server must answer. */
    private String above(Need need, Resource resource) {
        SummaryRow least = resource.row(need);
        List<String> others =
                grid.axes().stream().filter(axis -> !axis.equals(resource.axis)).toList();
        List<String> missed = need.rows().stream()
                .filter(row -> amount(resource, row) > amount(resource, least) && !answers.meets(row))
                .filter(row -> words.setting(row, others).equals(words.setting(least, others)))
                .map(row -> amount(resource, row))
                .sorted()
                .map(resource::text)
                .toList();
        return missed.isEmpty()
                ? ""
                : " More is not always better: " + Words.name(least) + " is not shown to meet it at " + resource.axis
                        + " = " + Words.list(missed) + ".";
    }

    private String nobody(String where, List<Need> schemes) {
        SummaryRow nearest = Collections.min(schemes, answers.byFewest()).fewest();
        return (where.isEmpty() ? "No" : where + "no") + " scheme is shown to meet the target"
                + (swept.isEmpty() ? "" : " at any of those swept") + "."
                + (nearest.success() == 0
                        ? " No round's error was that small."
                        : " The nearest is " + words.tuned(nearest) + ", with " + success(nearest) + at(nearest) + ".");
    }

    /** One scheme's part. */
    private String own(Need need) {
        SummaryRow fewest = need.fewest();
        if (!need.met()) {
            return (need.rows().size() == 1
                            ? "not shown to meet it, with "
                            : "none of the points reaches it. Its best is ")
                    + success(fewest) + (fewest.success() == 0 ? "" : at(fewest) + with(" with ", fewest)) + ".";
        }
        if (swept.isEmpty()) {
            return "meets it" + with(" with ", fewest) + ", and succeeds in " + Numbers.percent(fewest.success())
                    + " of rounds.";
        }
        return String.join(
                        ", and ",
                        swept.stream().map(resource -> part(need, resource)).toList()) + ".";
    }

    private String part(Need need, Resource resource) {
        SummaryRow row = resource.row(need);
        boolean edge = need.rows().stream().allMatch(other -> amount(resource, other) >= amount(resource, row));
        return (resource == Resource.SERVERS
                        ? "the fewest servers are " + grid.point(row).servers()
                                + (hasDeadline(row) ? " (at " + deadline(row) : " (with no deadline")
                        : "the shortest deadline is " + deadline(row) + " (on " + servers(row))
                + with(", with ", row)
                + (edge ? "; the grid's edge)" : ")");
    }

    private String success(SummaryRow row) {
        double wanted = grid.point(row).goals().targetProbability();
        return "success in " + Numbers.percent(row.success()) + " of rounds"
                + (row.success() >= wanted ? " (too few trials to be sure)" : "");
    }

    private String at(SummaryRow row) {
        return swept.isEmpty()
                ? ""
                : " at "
                        + words.setting(
                                row,
                                swept.stream().map(resource -> resource.axis).toList());
    }

    private String with(String lead, SummaryRow row) {
        return words.own(row).isEmpty() ? "" : lead + words.own(row);
    }

    private String target() {
        Point.Goals goals = grid.points().get(0).goals();
        boolean oneError =
                grid.points().stream().allMatch(point -> point.goals().targetMse() == goals.targetMse());
        boolean oneShare = grid.points().stream()
                .allMatch(point -> point.goals().targetProbability() == goals.targetProbability());
        return "The target is an error (mse) of at most "
                + (oneError ? Numbers.rounded(goals.targetMse(), 3) : "each point's target-mse") + " in "
                + (oneShare ? Words.exactPercent(goals.targetProbability()) : "its target-probability")
                + " of rounds, shown with 95% confidence."
                + grid.tooFewTrials().map(warning -> " " + warning).orElse("");
    }

    private double amount(Resource resource, SummaryRow row) {
        return resource.amount(grid.point(row));
    }

    private String servers(SummaryRow row) {
        int servers = grid.point(row).servers();
        return servers + (servers == 1 ? " server" : " servers");
    }

    private boolean hasDeadline(SummaryRow row) {
        return Double.isFinite(grid.point(row).timing().deadlineMs());
    }

    private String deadline(SummaryRow row) {
        return Resource.DEADLINE.text(grid.point(row).timing().deadlineMs());
    }
}
