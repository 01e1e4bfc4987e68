package dev.laggard.support;

/** Makes up latency models whose times are of some milliseconds. */
record RandomLatency(Dice dice) {
    /** A model that never loses a task or ties servers together, and so will do for gaps too. */
    String distribution() {
        String shift = dice.maybe(0.2, "shift", "1ms", "\"20 / K ms\"");
        return dice.of(
                "{ type = constant, time = " + dice.of("1ms", "5ms", "10ms", "1ns", "3d") + " }",
                "{ type = exponential, mean = " + dice.of("1ms", "10ms", "\"200 / K ms\"") + "\n" + shift + "}",
                "{ type = lognormal, "
                        + dice.of("median = 10ms, p99 = 100ms", "median = 3ms, sigma = 0.25", "mean = 5ms, sd = 5ms")
                        + "\n" + shift + "}",
                "{ type = pareto, scale = 2ms, shape = " + dice.of("0.6", "1.1", "1.5", "3") + "\n" + shift + "}",
                "{ type = weibull, scale = 8ms, shape = " + dice.of("0.5", "2") + "\n" + shift + "}",
                "{ type = gamma, scale = 3ms, shape = " + dice.of("0.5", "3") + "\n" + shift + "}",
                "{ type = uniform, low = 1ms, high = 20ms }",
                "{ type = quantile, formula = \"-10 * log(1 - u)\", unit = ms }",
                "{ type = trace, file = times.csv, unit = ms }");
    }

    String any() {
        return model(2);
    }

    private String model(int depth) {
        String p = dice.of("0", "1%", "10%", "0.3", "0.5", "0.9", "1");
        return switch (dice.between(0, depth == 0 ? 8 : 14)) {
            case 0, 1 -> "{ type = bernoulli, p = " + p + " }";
            case 2 -> "{ type = constant, time = 0ms }";
            case 3 ->
                depth == 2
                        ? dice.of(
                                "{ type = fixed-count, count = " + dice.of("0", "1", "\"sqrt(N)\"", "N") + " }",
                                "{ type = fixed-set, stragglers = " + dice.of("[]", "[0]", "[0, 1]") + " }")
                        : distribution();
            case 9 ->
                "{ type = racks, size = " + dice.between(1, 5) + ", p = " + p + ", base = " + model(depth - 1) + " }";
            case 10 ->
                "{ type = bursts, p = " + dice.of("0.1", "0.4") + ", mean-length = 3, base = " + model(depth - 1)
                        + " }";
            case 11 ->
                "{ type = spells, p = 0.2, mean-rounds = 3, slow = " + model(depth - 1) + ", base = " + distribution()
                        + " }";
            case 12 -> "{ type = sum, parts = [" + model(depth - 1) + ", " + distribution() + "] }";
            case 13 ->
                "{ type = mixture, parts = [{ weight = 9, model = " + distribution() + " }, { weight = 1, model = "
                        + model(depth - 1) + " }] }";
            case 14 ->
                "{ type = groups, parts = [{ share = 1, model = " + model(depth - 1) + " }, { share = 2, model = "
                        + distribution() + " }] }";
            default -> distribution();
        };
    }
}
