package dev.laggard.internal.scenario.plan;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.config.Formulas;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.formula.Formula;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.BadInputException;
import dev.laggard.workload.InputSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One sweep point's N and K, and the formulas in them. Either may be a formula in the other, so each is read on demand. */
final class Sizes implements Formulas {
    private static final List<String> VARIABLES = List.of("N", "K");
    private static final int MAX_SERVERS = 10_000_000;
    static final int MAX_BATCH = 100_000;
    private static final int USUAL_BATCH = 20;

    private final Section root;
    private final Map<String, Integer> known = new HashMap<>();

    /** The settings whose formulas are being worked out, outermost first. */
    private final List<String> open = new ArrayList<>();

    private OptionalInt fixedBatch = OptionalInt.empty();
    private @Nullable MatricesReader matrices;

    Sizes(Section root) {
        this.root = root;
    }

    @Override
    public Quantity value(Section section, String name, String text, UnaryOperator<String> refusal) {
        Formula formula = Formula.read(section, name, text, VARIABLES, refusal);
        if (section.equals(root)
                && Draft.UNSWEPT.contains(name)
                && !formula.variables().isEmpty()) {
            throw section.invalid(
                    name,
                    "is the same at every point, so it cannot be a formula in N or K. Give a number, such as 10000");
        }
        return new Quantity(formula.at(Formula.sizes(section, formula, VARIABLES)), formula.variables());
    }

    @Override
    public int size(String variable) {
        return variable.equals("N") ? count("servers", MAX_SERVERS) : count("batch", MAX_BATCH);
    }

    /** The reader of the job, if it is {@code matrices}, whose split sets K. */
    Optional<MatricesReader> matrices() {
        if (matrices == null && root.has("matrices")) {
            matrices = new MatricesReader(root);
        }
        return Optional.ofNullable(matrices);
    }

    /** Settles K, which the inputs may fix or limit. They come first, and may have used K themselves. */
    int batch(InputSource inputs) {
        fixedBatch = inputs.fixedBatch();
        int batch = size("K");
        if (fixedBatch.isPresent() && batch != fixedBatch.getAsInt()) {
            throw root.has("batch")
                    ? root.invalid(
                            "batch",
                            "is " + batch + ", but \"inputs\" lists " + fixedBatch.getAsInt()
                                    + ", which sets it. Remove batch")
                    : root.invalid(
                            "inputs",
                            "sets K, and has a formula that needs K, which is a circle. Add batch = "
                                    + fixedBatch.getAsInt());
        }
        if (batch > inputs.largestBatch()) {
            throw root.invalid(
                    "batch",
                    "is " + batch + ", but \"inputs\" has only " + inputs.largestBatch()
                            + " to draw from. Lower batch");
        }
        return batch;
    }

    private int count(String name, int limit) {
        Integer count = known.get(name);
        if (count == null) {
            if (open.contains(name)) {
                throw circle(name);
            }
            open.add(name);
            count = Require.between(root, name, read(name, limit), 1, limit);
            open.remove(name);
            known.put(name, count);
        }
        return count;
    }

    private int read(String name, int limit) {
        if (name.equals("batch") && matrices().isPresent()) {
            return matrices().orElseThrow().batch();
        }
        if (name.equals("batch") && !root.has(name)) {
            return fixedBatch.orElseGet(() -> root.integer(name, USUAL_BATCH));
        }
        if (Numbers.parse(root.text(name).strip()).orElse(0) > limit) {
            throw root.invalid(name, "is " + root.text(name) + ", past the limit of " + Numbers.grouped(limit));
        }
        return root.integer(name);
    }

    private BadInputException circle(String name) {
        if (matrices != null && open.subList(open.indexOf(name), open.size()).contains("batch")) {
            return root.invalid(
                    "matrices",
                    "sets K by its split, and " + matrices.splitText()
                            + " needs K, directly or through servers, which is a circle."
                            + " Give the split in numbers");
        }
        String steps = open.subList(open.indexOf(name), open.size()).stream()
                .map(setting -> setting + " = " + Causes.quote(root.text(setting)))
                .collect(joining(" and "));
        return root.invalid(
                name,
                "depends on itself through a circle of formulas: " + steps
                        + ", where N is servers and K is batch. Give "
                        + (steps.contains("\" and ") ? "one of them" : "it") + " a number");
    }
}
