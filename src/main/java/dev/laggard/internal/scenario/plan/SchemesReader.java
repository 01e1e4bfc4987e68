package dev.laggard.internal.scenario.plan;

import dev.laggard.coding.Assignment;
import dev.laggard.coding.Matrices;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.WaitFor;
import dev.laggard.internal.model.workload.Linearity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Reads and checks a point's schemes, and what each waits for. */
record SchemesReader(Section root) {
    private static final int MAX_SCHEMES = 1_000;

    /** What any scheme takes, unless it is a plug-in with a setting of that name. */
    private static final List<String> SHARED = List.of("policy");

    List<String> labels() {
        List<Value> items = root.items("schemes");
        if (items.isEmpty() || items.size() > MAX_SCHEMES) {
            throw root.invalid("schemes", "must list from 1 to " + Numbers.count(MAX_SCHEMES, "scheme"));
        }
        Set<String> labels = new HashSet<>();
        for (Value item : items) {
            String label = Edits.label(item);
            if (!labels.add(label) && !label.isBlank()) {
                throw item.place()
                        .error("\"schemes\" has two with the label " + Causes.quote(label)
                                + ". Give each its own label.");
            }
        }
        return items.stream().map(Edits::label).toList();
    }

    List<Point.Labelled> read(int servers, int batch, Point.Workload workload, Optional<Matrices> matrices) {
        BooleanSupplier linear =
                () -> matrices.isEmpty() && Linearity.holds(workload.function(), workload.inputs(), batch);
        List<String> labels = labels();
        Optional<WaitFor> usual = waitFor(root);
        PolicyReader policies = new PolicyReader(root);
        List<Point.Labelled> schemes = new ArrayList<>();
        for (Value item : root.items("schemes")) {
            String label = labels.get(schemes.size());
            Section section = root.child(Value.asPart(item), "schemes", label);
            String type = section.text("type").toLowerCase(Locale.ROOT);
            Optional<WaitFor> waitFor = section.has("wait-for") ? waitFor(section) : usual;
            BlockScheme.Design design = design(section, label);
            boolean ownPolicy = section.hasUnclaimed("policy");
            section.rejectUnknown();
            BlockScheme scheme = scheme(
                    section,
                    design,
                    new BlockScheme.Size(
                            servers,
                            batch,
                            workload.sumOf(),
                            workload.inputs(),
                            matrices,
                            linear,
                            waitFor.isEmpty(),
                            labels.size(),
                            label));
            Optional<Point.NamedPolicy> policy = policies.of(section, ownPolicy, scheme, label);
            schemes.add(new Point.Labelled(label, type, scheme, waitFor.orElseGet(scheme::enough), policy));
            if (section.has("wait-for")) {
                requireTasks(section, waitFor, 1, schemes.subList(schemes.size() - 1, schemes.size()));
            }
        }
        requireTasks(root, usual, servers, schemes);
        return List.copyOf(schemes);
    }

    private static BlockScheme.Design design(Section section, String label) {
        if (section.text("label", label).isBlank() || label.chars().anyMatch(Character::isISOControl)) {
            throw section.invalid("label", "must be one line of text, and not blank");
        }
        SHARED.forEach(section::allow);
        return section.asPart(BlockScheme.DesignProvider.class);
    }

    private static BlockScheme scheme(Section section, BlockScheme.Design design, BlockScheme.Size size) {
        BlockScheme scheme =
                section.unlessRefused("does not fit" + section.where(List.of("N", "K")), () -> design.sized(size));
        if (scheme.tasks() > Assignment.MOST_TASKS) {
            throw section.invalid("has " + Numbers.count(scheme.tasks(), "task") + " in a round, past the limit of "
                    + Numbers.grouped(Assignment.MOST_TASKS) + ".");
        }
        return scheme;
    }

    /** Nothing if each scheme has its own rule. */
    private static Optional<WaitFor> waitFor(Section settings) {
        String text = settings.text("wait-for", "all");
        if (text.equalsIgnoreCase("all") || text.equalsIgnoreCase("enough")) {
            return text.equalsIgnoreCase("all") ? Optional.of(WaitFor.Standing.ALL) : Optional.empty();
        }
        if (text.matches("[a-zA-Z]{3,}")) {
            throw settings.invalid(
                    "wait-for", "must be all, enough, a number or a formula in N and K, not " + Causes.quote(text));
        }
        // The nudge undoes binary rounding: 0.07 * N is 7 replies of 100, not 8.
        return Optional.of(new WaitFor.Count(
                (int) settings.formula("wait-for", value -> Math.ceil(value * (1 - 1e-14)))));
    }

    /** A scheme with fewer tasks than that closes when all are answered. A code's tasks may vary, so it sets no bound. */
    private static void requireTasks(
            Section settings, Optional<WaitFor> waitFor, int servers, List<Point.Labelled> schemes) {
        if (!(waitFor.orElse(WaitFor.Standing.ALL) instanceof WaitFor.Count count)) {
            return;
        }
        int replies = count.replies();
        int tasks = schemes.stream()
                .mapToInt(each -> each.scheme().roster().map(Roster::tasks).orElse(Assignment.MOST_TASKS))
                .reduce(servers, Math::max);
        if (replies < 1 || replies > tasks) {
            throw settings.invalid(
                    "wait-for",
                    "comes to " + replies + " replies, and must be from 1 to the "
                            + Numbers.count(tasks, tasks == servers ? "server" : "task"));
        }
    }
}
