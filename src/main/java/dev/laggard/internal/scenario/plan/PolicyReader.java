package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import java.util.Optional;

/** Reads and checks who is sent which task: the scenario's {@code policy}, and each scheme's own. */
final class PolicyReader {

    private static final String NAME = "policy";

    private final Section root;
    private final Optional<Point.NamedPolicy> usual;

    PolicyReader(Section root) {
        this.root = root;
        usual = root.has(NAME) ? read(root) : Optional.empty();
    }

    /** A scheme's policy, given whether it names one. A scheme with spares has its own way, and takes none. */
    Optional<Point.NamedPolicy> of(Section settings, boolean own, BlockScheme scheme, String label) {
        boolean spares = scheme.roster()
                .filter(roster -> roster.sparesAfter().isPresent())
                .isPresent();
        Optional<Point.NamedPolicy> policy = own ? read(settings) : spares ? Optional.empty() : usual;
        if (policy.isEmpty()) {
            return policy;
        }
        if (spares) {
            throw settings.invalid(
                    NAME,
                    "means nothing for hedged, which has its own spares. Use type = uncoded with policy { type = hedge, after = ... }");
        }
        Point.NamedPolicy named = policy.get();
        Section source = own ? settings : root;
        if (Failure.guard(named.name(), named.policy()::needsCurve) && !scheme.hasCurve()) {
            throw source.invalid(
                    NAME,
                    "is " + Edits.type(source.value(NAME)) + ", which is for a curve, and " + Causes.quote(label)
                            + " has none. Give it only to schemes such as letcc and bacc");
        }
        return policy;
    }

    private Optional<Point.NamedPolicy> read(Section settings) {
        if (settings.value(NAME) instanceof Value.Scalar && Require.isWord(settings, NAME, "none")) {
            return Optional.empty();
        }
        Policy policy = settings.part(NAME, PolicyProvider.class);
        Value.Fields given = Value.asPart(settings.value(NAME));
        if (!root.has("draws") && !Edits.type(given).equals("fixed")) {
            root.note(
                    "\"draws\" is left unsaid, so a server has one draw for the round, and one that was quick once is quick again. That"
                            + " flatters backups and queues. Set draws = per-task for a fresh time at each attempt, or per-round if that is meant.");
        }
        Value base = given.get("base");
        return Optional.of(new Point.NamedPolicy(
                "The policy " + Causes.quote(Edits.type(given))
                        + (base == null || Edits.type(base).isEmpty() ? "" : " on " + Causes.quote(Edits.type(base))),
                policy));
    }
}
