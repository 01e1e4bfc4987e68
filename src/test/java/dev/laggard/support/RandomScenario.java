package dev.laggard.support;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes up a small scenario from a seed, over all the settings together, since features fail where they meet. Most are valid. A new
 * setting belongs here, or in {@link RandomSchemes} or {@link RandomLatency}.
 */
public final class RandomScenario {
    /** Text that a scenario must have, and an axis that it may then sweep. */
    private static final List<List<String>> AXES = Stream.of(
                    "train {|train.step = [0.01, 0.3, 1e9]",
                    "train {|train.target-loss = [0, 0.5, 9]",
                    "train {|train.every = [1, 4]",
                    "matrices {|matrices.split = [[1, 1, 1], [2, 2, 2]]",
                    "batch =|batch = [2, 6]",
                    "\"a\", type = letcc|schemes.a.lambda-dec = [0, 1e-8, 1e-2]",
                    "\"a\", type = hedged|schemes.a.after = [0ms, 3ms, 1h]",
                    "\"a\", type = replication|schemes.a.tasks = [1, 4]",
                    "\"a\", type = bacc|schemes.a.type = [bacc, letcc]",
                    "function =|function = [xsinx, { type = expression, formula = x }]",
                    "inputs =|inputs = [normal, { type = csv, file = rows.csv, target = kind }]",
                    "liars =|liars.say = [1, nan]",
                    "target-mse|target-probability = [0.1, 0.999]",
                    "setup|setup = [0ms, 5ms]",
                    "draws|draws = [per-task, per-round]",
                    "interval|interval = [at-close, 2ms]",
                    "rates|rates.floor = [0, 10]")
            .map(line -> List.of(line.split("\\|", 2)))
            .toList();

    private final Dice dice;
    private final RandomLatency latency;
    private final int servers;
    private final boolean trains;
    private final boolean matrices;
    private final boolean oneSum;
    private final String text;

    public RandomScenario(long seed) {
        dice = new Dice(seed);
        latency = new RandomLatency(dice);
        servers = Integer.parseInt(dice.of("1", "2", "3", "4", "6", "8", "12", "16", "24", "40", "70"));
        trains = dice.chance(0.15);
        matrices = !trains && dice.chance(0.1);
        oneSum = !matrices && dice.chance(trains ? 0.5 : 0.15);
        String settings = "servers = " + servers + "\n" + job() + new RandomSchemes(dice, oneSum, matrices).list()
                + service() + timing() + wrongReplies() + goals();
        text = settings + sweep() + sweepOfWhatItHas(settings);
    }

    public String text() {
        return text;
    }

    /** Writes it with its data files, and gives its path. */
    public Path writeIn(Path folder) {
        Cli files = new Cli(folder);
        files.write("times.csv", "0.5\n1\n1\n2.5\n4\n8\n15\n60\n");
        files.write(
                "rows.csv",
                IntStream.range(0, 200)
                        .mapToObj(i -> i % 7 / 3.0 + "," + i % 5 / -2.0 + "," + i % 11 / 5.0 + "," + i % 2 * 2)
                        .collect(joining("\n", "u,v,w,kind\n", "\n")));
        return files.write("made.conf", text);
    }

    private String job() {
        if (matrices) {
            return "matrices { rows = 2, inner = 4, columns = 2, split = "
                    + dice.of("[1, 1, 1]", "[2, 1, 2]", "[1, 2, 1]", "[2, 2, 1]") + " }\n";
        }
        String batch = "batch = "
                + (oneSum ? dice.of("N", "\"2 N\"", "\"N + 1\"") : dice.of("1", "2", "4", "6", "20", "\"N / 2\""))
                + "\n";
        if (trains) {
            return batch + training();
        }
        String sums = oneSum ? "sum-of = K\n" : dice.maybe(0.08, "sum-of", "2", "K");
        if (dice.chance(0.01)) {
            return "batch = 2, inputs = digits, function = lenet5\n";
        }
        String inputs = dice.of(
                "uniform",
                "{ type = uniform, low = -1, high = 1, dimension = 3 }",
                "normal",
                "{ type = normal, sd = 2, dimension = 2 }",
                "{ type = regression, dimension = 2 }",
                "{ type = csv, file = rows.csv }",
                "{ type = csv, file = rows.csv, target = kind }",
                "{ type = csv, file = rows.csv, target = kind, classes = [2, 1, 0] }");
        String function = dice.of(
                "\"3x\"",
                "x",
                "\"x^2\"",
                "\"tanh(x)\"",
                "\"0 x\"",
                "\"sqrt(x)\"",
                "\"exp(40 x)\"",
                "\"1e-170 x\"",
                "[\"x1\", \"x1^2\"]");
        return sums
                + (!oneSum && dice.chance(0.05)
                        ? "inputs { type = list, values = [1, -2, 0.5, 3] }\n"
                        : batch + dice.maybe(0.7, "inputs", inputs))
                + dice.maybe(0.7, "function", "{ type = expression, formula = " + function + " }");
    }

    private String training() {
        return dice.of(
                        "inputs { type = regression, dimension = 3, noise = 0.5 }\ntrain { model = linear\n",
                        "inputs { type = csv, file = rows.csv, target = u }\ntrain { model = linear\n",
                        "inputs { type = csv, file = rows.csv, target = kind }\ntrain { model = softmax\n")
                + "step = " + dice.of("0", "0.05", "0.2", "\"0.3 / (1 + t)\"", "50", "1e100") + "\ntest = "
                + dice.of("1", "20") + "\n"
                + dice.maybe(0.2, "bias", "false") + dice.maybe(0.2, "momentum", "0.5") + dice.maybe(0.2, "l2", "0.01")
                + dice.maybe(0.3, "every", "2", "5", "100") + dice.maybe(0.5, "target-loss", "0", "0.4", "0.6", "100")
                + "}\n";
    }

    private String service() {
        return "latency = " + latency.any() + "\n" + dice.maybe(0.3, "draws", "per-task", "per-round")
                + dice.maybe(0.15, "setup", "2ms", "0ms", latency.any())
                + dice.maybe(0.1, "task-time", "1ms", latency.distribution())
                + dice.maybe(0.12, "policy", new RandomPolicy(dice).any(false));
    }

    private String timing() {
        int rounds = dice.chance(trains ? 0.9 : 0.35) ? dice.between(2, 12) : 1;
        return dice.maybe(0.6, "deadline", "1ns", "1ms", "5ms", "10ms", "30ms", "1s", "\"300 / K ms\"", "400d")
                + dice.maybe(0.45, "wait-for", "enough", "enough", "all", "1", "N", "\"0.8 N\"")
                + "rounds = " + rounds + "\n"
                + dice.maybe(0.2, "warm-up", "0", Integer.toString(rounds / 2), Integer.toString(rounds - 1))
                + dice.maybe(trains ? 0 : 0.4, "interval", "at-close", "1ms", "12ms", latency.distribution())
                + dice.maybe(0.4, "late-tasks", "cancel", "finish");
    }

    private String wrongReplies() {
        String who =
                dice.of("count = 1", "count = \"sqrt(N)\", where = outputs", "count = N", "p = 0.2", "servers = [0]");
        String say = dice.of("10", "nan", "inf", "\"-y\"", "\"y + 5 z\"", "wrong-class", "1e200");
        return dice.maybe(0.1, "noise", "0", "0.01", "3")
                + dice.maybe(
                        0.12, "liars", "{ " + who + ", say = " + say + "\n" + dice.maybe(0.3, "known", "true") + "}");
    }

    private String goals() {
        return "trials = " + dice.of("1", "2", "3", "7", "20", "70") + "\n"
                + dice.maybe(0.15, "keep-trials", "0", "2", "300", "all")
                + dice.maybe(0.7, "seed", Integer.toString(dice.between(-9, 9999)))
                + (dice.chance(0.1)
                        ? "precision = " + dice.of("30%", "0.9") + "\nmax-trials = 256\n"
                                + dice.maybe(0.3, "patterns", "3")
                        : "")
                + (dice.chance(0.3)
                        ? "target-mse = " + dice.of("0", "1e-6", "1", "1000") + "\n"
                                + dice.maybe(0.5, "target-probability", "0", "50%", "0.99", "1")
                        : "")
                + dice.maybe(0.1, "rates", "{ from = 4 }", "{ floor = 0 }", "{ floor = 1 }");
    }

    private String sweep() {
        return dice.maybe(
                        0.25,
                        "sweep.servers",
                        "{ from = " + servers + ", to = " + 4 * servers + ", times = 2 }",
                        "[" + (servers + 2) + ", " + servers + "]")
                + dice.maybe(0.12, "sweep.deadline", "[2ms, 20ms]", "[1s]", "[30ms, 10ms, 20ms]")
                + dice.maybe(0.06, "sweep.latency", "[" + latency.any() + ", " + latency.any() + "]")
                + dice.maybe(0.06, "sweep.wait-for", "[1, enough, all]")
                + dice.maybe(0.06, "sweep.schemes.a.wait-for", "[1, N]", "[enough, all]")
                + dice.maybe(0.04, "sweep.late-tasks", "[cancel, finish]")
                + dice.maybe(0.03, "sweep.policy", "[none, queue, { type = hedge, after = 1ms }]")
                + dice.maybe(0.03, "sweep.noise", "[0, 0.1]")
                + dice.maybe(0.03, "sweep.rounds", "[12, 13]")
                + dice.maybe(0.03, "sweep.target-mse", "[1e-3, 10]")
                + dice.maybe(0.03, "sweep.seed", "[1, 2]");
    }

    private String sweepOfWhatItHas(String settings) {
        return AXES.stream()
                .filter(axis -> settings.contains(axis.get(0)) && dice.chance(0.08))
                .map(axis -> "sweep." + axis.get(1) + "\n")
                .collect(joining());
    }
}
