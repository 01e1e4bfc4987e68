package dev.laggard.internal.run.search;

import dev.laggard.internal.base.config.Amount;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plan.Variation;
import dev.laggard.settings.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Learns what kind of number a searched setting is, and reads the range's ends as the setting itself would be read. */
record Ends(Plan plan, Request request) {
    /** Where an end is left out, the first of these that can be read. K may itself be a formula in N. */
    private static final Map<String, List<String>> USUAL_FROM =
            Map.of("servers", List.of("K", "1"), "wait-for", List.of("1"));

    private static final Map<String, List<String>> USUAL_TO = Map.of("servers", List.of("100000"));

    /** The range for one scheme at one point. A formula in N or K can give each its own. */
    SearchRange read(Variation searched) {
        requireNumber(searched);
        Amount from = end(searched, "--from", request.from(), USUAL_FROM);
        Amount to = request.to() == null && request.path().equals("wait-for")
                ? new Amount(Amount.Form.WHOLE, tasks(searched.with("1", searched.origin())))
                : end(searched, "--to", request.to(), USUAL_TO);
        SearchRange range = new SearchRange(from.form(), from.value() + 0.0, to.value() + 0.0, request.share());
        if (from.value() > to.value()) {
            throw request.place()
                    .error("the range from " + range.text(from.value()) + " to " + range.text(to.value())
                            + " is empty. Give a --from that is below --to"
                            + (request.from() == null ? ": without it, the range begins at the batch." : "."));
        }
        return range;
    }

    private void requireNumber(Variation searched) {
        List<Variation> samples = Stream.of(request.from(), request.to(), "1", "1ms", "100000")
                .filter(Objects::nonNull)
                .map(text -> searched.with(text, searched.origin()))
                .toList();
        if (samples.stream().anyMatch(sample -> plan.amount(sample).isPresent())) {
            return;
        }
        String noNumber =
                Causes.quote(request.path()) + " is no number in this scenario, so it has no range to search.";
        try {
            tasks(searched.with("1", searched.origin()));
        } catch (BadInputException refusal) {
            // A fault that is met before the setting is read has nothing to do with the setting.
            if (!String.valueOf(refusal.getMessage()).startsWith(searched.origin())) {
                throw refusal;
            }
            String cause = String.valueOf(refusal.getMessage())
                    .substring(searched.origin().length() + 2);
            throw request.place()
                    .error(cause.startsWith("unknown setting") || cause.contains(" names no ") ? cause : noNumber);
        }
        throw request.place().error(noNumber);
    }

    private Amount end(Variation searched, String flag, @Nullable String given, Map<String, List<String>> usual) {
        List<String> texts = given != null ? List.of(given) : usual.get(request.path());
        if (texts == null) {
            throw request.place()
                    .error("needs " + flag
                            + ". Only servers and wait-for have a range of their own, so give both --from and --to.");
        }
        for (String text : texts) {
            Optional<Amount> amount = plan.amount(searched.with(text, flag));
            if (amount.isPresent()) {
                return amount.get();
            }
        }
        tasks(searched.with(texts.get(0), flag));
        throw Place.of(flag).error("must be a number, and is " + Causes.quote(texts.get(0)) + ".");
    }

    /** A variation's tasks in a round. It throws if the variation is refused. */
    private int tasks(Variation variation) {
        return plan.point(0, variation, warning -> {}, (point, settings) -> {})
                .schemes()
                .get(0)
                .scheme()
                .tasks();
    }
}
