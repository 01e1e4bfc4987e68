package dev.laggard.internal.present.report;

import static dev.laggard.internal.present.report.Searches.isAnswered;
import static dev.laggard.internal.present.report.Words.name;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.answer.Axes;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.results.statistics.FoundRow;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.results.Found;
import dev.laggard.results.Tried;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A {@code find}'s answer, in sentences. */
final class SearchFinding {
    private static final int MOST_ITEMS = PointTally.MOST_COMPARED;

    private final Searches searches;
    private final Aim aim;
    private final List<List<FoundRow>> points;

    SearchFinding(Searches searches) {
        this.searches = searches;
        aim = searches.aim();
        points = searches.points();
    }

    List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        List<FoundRow> first = points.get(0);
        if (points.size() > 1) {
            lines.add(Line.answer(overall()));
            lines.addAll(Line.items(points.stream().map(this::brief), points.size(), MOST_ITEMS, "found.csv"));
            legend(lines);
        } else if (first.size() == 1) {
            lines.add(Line.answer(opening(first) + alone(first.get(0))));
        } else {
            lines.add(Line.answer(opening(first) + contest(first)));
            lines.addAll(Line.items(first.stream().map(this::alone), first.size(), MOST_ITEMS, "found.csv"));
        }
        if (aim.of().startsWith("success")) {
            lines.add(Line.remark(target()));
        }
        lines.add(Line.remark(assumption()));
        return lines;
    }

    private String opening(List<FoundRow> point) {
        return point.get(0).swept().isEmpty() ? "" : "At " + where(point.get(0)) + ", ";
    }

    private String where(FoundRow row) {
        return searches.grid().describe(row.swept());
    }

    /** One search in full. */
    private String alone(FoundRow row) {
        if (!isAnswered(row)) {
            return name(row) + unanswered(row);
        }
        String answer = switch (aim.goal()) {
            case LEAST -> " needs " + need(row.value()) + " to meet the target";
            case MOST -> " meets the target up to " + searches.assignment(row.value());
            case BEST -> " does best with " + searches.assignment(row.value());
        };
        return name(row)
                + answer
                + (searches.seeksBest()
                        ? ", where its " + searches.noun() + " is " + searches.figure(row.figure()) + "."
                        : ", and then succeeds in " + searches.figure(row.figure()) + " of rounds.")
                + (row.low() < row.high() ? " The exact answer may be anywhere from " + searches.range(row) + "." : "")
                + (row.status() == Found.Status.EDGE ? " " + edge(row) : "");
    }

    private String need(double value) {
        return switch (aim.setting()) {
            case Axes.SERVERS -> searches.value(value) + (value == 1 ? " server" : " servers");
            case Axes.DEADLINE -> "a deadline of " + searches.value(value);
            default -> searches.assignment(value);
        };
    }

    private String edge(FoundRow row) {
        return aim.setting().equals(Axes.SERVERS) && row.value() == 1
                ? "There can be no fewer."
                : "That is the end of the range searched, so " + beyond();
    }

    private String beyond() {
        return switch (aim.goal()) {
            case LEAST -> "a smaller value may do: lower --from.";
            case MOST -> "a larger value may do: raise --to.";
            case BEST -> "a better value may lie beyond it: widen --from and --to.";
        };
    }

    private String unanswered(FoundRow row) {
        if (row.tried().isEmpty()) {
            return " cannot run with any value in the range.";
        }
        if (searches.seeksBest()) {
            return " has no finite " + searches.noun() + " at any value that was tried.";
        }
        Tried nearest = Collections.max(row.tried(), Comparator.comparingDouble(Tried::figure));
        return " was not shown to meet the target anywhere in the range. "
                + (nearest.figure() == 0
                        ? "No round's error was that small."
                        : "Its best was success in " + searches.figure(nearest.figure()) + " of rounds, at "
                                + searches.assignment(nearest.value()) + ".")
                + (Double.isNaN(row.low())
                        ? ""
                        : " The trials could not rule out " + searches.range(row)
                                + ": widen the range, or raise max-trials.");
    }

    /** Who wins at the only point. */
    private String contest(List<FoundRow> point) {
        List<FoundRow> winners = searches.winners(point);
        if (winners.isEmpty()) {
            return nobody(point.get(0).swept().isEmpty() ? "No" : "no");
        }
        FoundRow best = winners.get(0);
        Optional<FoundRow> next =
                point.stream().skip(winners.size()).findFirst().filter(Searches::isAnswered);
        return wins(winners.stream().map(Words::name).toList()) + ": " + score(best)
                + next.map(row -> ", against " + score(row) + " for " + name(row) + "."
                                + (overlap(best, row)
                                        ? " The trials could not tell which of the two is truly ahead."
                                        : ""))
                        .orElse(".");
    }

    private String nobody(String no) {
        return no + " scheme "
                + (searches.seeksBest() ? "has a finite " + searches.noun() : "was shown to meet the target")
                + " anywhere in the range of " + searches.setting() + ".";
    }

    private String wins(List<String> names) {
        boolean one = names.size() == 1;
        return Words.list(names)
                + (searches.seeksBest() ? (one ? " has " : " have ") : (one ? " meets" : " meet") + " the target with ")
                + searches.superlative();
    }

    /** What a scheme is ranked by. */
    private String score(FoundRow row) {
        return searches.seeksBest()
                ? searches.figure(row.figure()) + " (with " + searches.assignment(row.value()) + ")"
                : searches.value(row.value());
    }

    private boolean overlap(FoundRow one, FoundRow other) {
        if (!searches.seeksBest()) {
            return one.low() <= other.high() && other.low() <= one.high();
        }
        return answer(one)
                .flatMap(first -> answer(other)
                        .map(second ->
                                first.figureLow() <= second.figureHigh() && second.figureLow() <= first.figureHigh()))
                .orElse(false);
    }

    private static Optional<Tried> answer(FoundRow row) {
        return row.tried().stream()
                .filter(tried -> tried.value() == row.value())
                .findFirst();
    }

    /** Who wins how much of a sweep, and between what the winner's answers run. */
    private String overall() {
        List<FoundRow> winners = points.stream()
                .flatMap(point -> searches.winners(point).stream())
                .toList();
        if (winners.isEmpty()) {
            return nobody("No");
        }
        Map<String, List<FoundRow>> wins = new LinkedHashMap<>();
        winners.forEach(row ->
                wins.computeIfAbsent(row.scheme(), key -> new ArrayList<>()).add(row));
        List<List<FoundRow>> ranked = wins.values().stream()
                .sorted(Comparator.comparingInt(rows -> -rows.size()))
                .toList();
        List<FoundRow> most = ranked.get(0);
        String leader = name(most.get(0));
        String settings = Numbers.count(points.size(), "setting") + " of "
                + Words.list(searches.grid().axes());
        String lead = points.get(0).size() == 1
                ? sole(leader)
                : wins(List.of(leader)) + " at " + (most.size() == points.size() ? "all " : most.size() + " of the ")
                        + settings + (searches.seeksBest() ? ". Its best " + searches.setting() + ": " : ": ");
        List<String> others = ranked.stream()
                .skip(1)
                .map(rows -> name(rows.get(0)) + " at " + rows.size())
                .toList();
        long open = points.stream().filter(point -> !isAnswered(point.get(0))).count();
        return lead + extent(most) + "."
                + (others.isEmpty() ? "" : " Ahead or level elsewhere: " + Words.list(others) + " of them.")
                + (open == 0 ? "" : " There is no answer in the range at " + open + " of the " + settings + ".");
    }

    private String sole(String scheme) {
        return searches.seeksBest()
                ? "The best " + searches.setting() + " for " + scheme + ": "
                : "T" + searches.superlative().substring(1) + " with which " + scheme + " meets the target: ";
    }

    private String extent(List<FoundRow> rows) {
        FoundRow least = Collections.min(rows, Comparator.comparingDouble(FoundRow::value));
        FoundRow most = Collections.max(rows, Comparator.comparingDouble(FoundRow::value));
        return least.value() < most.value()
                ? "from " + placed(least) + " to " + placed(most)
                : rows.size() == points.size()
                        ? searches.value(least.value()) + edgeMark(least) + " throughout"
                        : placed(least)
                                + (rows.size() > 1 ? " and " + Numbers.count(rows.size() - 1L, "other setting") : "");
    }

    private String placed(FoundRow row) {
        return searches.value(row.value()) + edgeMark(row) + " at " + where(row);
    }

    private static String edgeMark(FoundRow row) {
        return row.status() == Found.Status.EDGE ? " (the range's end)" : "";
    }

    /** A point of a sweep in one line. */
    private String brief(List<FoundRow> point) {
        List<String> parts = new ArrayList<>();
        for (FoundRow row : point.stream().filter(Searches::isAnswered).toList()) {
            parts.add(need(row.value()) + edgeMark(row) + " for " + name(row)
                    + (searches.seeksBest() ? " (" + searches.noun() + " " + searches.figure(row.figure()) + ")" : ""));
        }
        List<String> none =
                point.stream().filter(row -> !isAnswered(row)).map(Words::name).toList();
        boolean close = parts.size() > 1 && searches.winners(point).size() == 1 && overlap(point.get(0), point.get(1));
        return "At " + where(point.get(0)) + ": " + Words.list(parts)
                + (none.isEmpty() ? "" : (parts.isEmpty() ? "" : "; ") + "no answer for " + Words.list(none)) + "."
                + (close ? " The first two are too close to call." : "");
    }

    private void legend(List<Line> lines) {
        if (searches.rows().stream().anyMatch(row -> row.status() == Found.Status.EDGE)) {
            lines.add(Line.remark("Where an answer is the end of the range searched, " + beyond()));
        }
        if (!searches.rows().stream().allMatch(Searches::isAnswered)) {
            lines.add(Line.remark("Where there is no answer, no value in the range "
                    + (searches.seeksBest()
                            ? "has a finite " + searches.noun() + "."
                            : "was shown to meet the target.")));
        }
    }

    private String target() {
        return "The target is an error (mse) of at most "
                + (Double.isNaN(aim.targetMse()) ? "target-mse" : Words.figure(aim.targetMse()))
                + (searches.seeksBest()
                        ? "."
                        : " in "
                                + (Double.isNaN(aim.target()) ? "target-probability" : Words.exactPercent(aim.target()))
                                + " of rounds.");
    }

    /** What a search cannot see. */
    private String assumption() {
        if (searches.seeksBest()) {
            return "The search narrows in from a coarse grid, so it can miss a better value in a narrow gap between those tried.";
        }
        boolean least = aim.goal() == Aim.Goal.LEAST;
        return aim.setting().equals(Axes.SERVERS)
                ? "Success does not always change steadily with N, the servers, so a " + (least ? "smaller" : "larger")
                        + ", lucky N may exist."
                : "The search assumes that success " + (least ? "rises" : "falls") + " as " + searches.setting()
                        + " grows. If it does not, a " + (least ? "smaller" : "larger") + " value may do.";
    }
}
