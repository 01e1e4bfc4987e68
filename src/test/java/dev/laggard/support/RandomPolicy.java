package dev.laggard.support;

/** Makes up a policy. */
record RandomPolicy(Dice dice) {

    String any(boolean forCurve) {
        String shared = dice.maybe(0.6, "base", route()) + dice.maybe(0.2, "cancel", "false");
        return switch (dice.between(0, forCurve ? 6 : 4)) {
            case 0, 1 -> route();
            case 2 ->
                "{ type = hedge, " + delay() + dice.maybe(0.3, "attempts", "1", "3", "N")
                        + dice.maybe(0.3, "budget", "0", "10%") + shared + "}";
            case 3 ->
                "{ type = retry, timeout = " + dice.of("1ns", "4ms", "1h") + "\n"
                        + dice.maybe(0.3, "attempts", "1", "50") + dice.maybe(0.3, "backoff", "0", "1ms") + shared
                        + "}";
            case 4 ->
                "{ type = speculate\n" + dice.maybe(0.5, "quantile", "0", "50%", "1")
                        + dice.maybe(0.5, "multiplier", "0", "1.5") + shared + "}";
            default ->
                "{ type = mend, " + delay() + dice.maybe(0.3, "reach", "2") + dice.maybe(0.3, "copies", "1") + shared
                        + "}";
        };
    }

    private String delay() {
        return dice.of("after = 0", "after = 2ms", "after = \"20 / K ms\"", "after = p50", "after = p80, learn = true")
                + "\n";
    }

    private String route() {
        return "{ type = "
                + dice.of(
                        "fixed",
                        "queue",
                        "random",
                        "round-robin",
                        "least-loaded",
                        "least-loaded, choices = 2",
                        "tied",
                        "tied, choices = N")
                + "\n" + dice.maybe(0.25, "pool", "1", "3", "\"N / 2\"") + "}";
    }
}
