import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.internal.scenario.plugin.Catalog;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Times formulas in several variables against the same operations in one. A ratio is of CPU time for each number
 * computed, and is the median of turns that each measure both sides.
 *
 * <p>After a first {@code ./laggard list}: {@code java -cp 'target/launcher/lib/*' benchmarks/FormulaSpeed.java}
 */
public final class FormulaSpeed {
    private static final int BLOCK = 64;
    private static final int CALLS = 10_000;
    private static final int TURNS = 15;
    private static final ThreadMXBean CPU = ManagementFactory.getThreadMXBean();

    private record Pair(String one, int oneLength, String several, int severalLength) {}

    private static final List<Pair> PAIRS = List.of(
            new Pair("\"x sin x\"", 1, "\"x1 sin x2\"", 2),
            new Pair("\"x x + x x - x\"", 1, "\"x1 x2 + x3 x4 - x5\"", 5),
            new Pair("\"x x + x x - x\"", 1, "\"x1 x20 + x40 x60 - x100\"", 100),
            new Pair("\"x sigmoid x\"", 3, "[\"x1 sigmoid x2\", \"x2 sigmoid x3\", \"x3 sigmoid x1\"]", 3));

    public static void main(String[] arguments) {
        List<Point.Workload[]> sides = PAIRS.stream()
                .map(pair -> new Point.Workload[] {
                    workload(pair.one(), pair.oneLength()), workload(pair.several(), pair.severalLength())
                })
                .toList();
        for (int warmUp = 0; warmUp < 3; warmUp++) {
            sides.forEach(both -> Arrays.stream(both).forEach(FormulaSpeed::nanosPerNumber));
        }
        for (int i = 0; i < PAIRS.size(); i++) {
            double[] nanos = new double[TURNS];
            double[] ratios = new double[TURNS];
            for (int turn = 0; turn < TURNS; turn++) {
                nanos[turn] = nanosPerNumber(sides.get(i)[1]);
                ratios[turn] = nanos[turn] / nanosPerNumber(sides.get(i)[0]);
            }
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.1f ns, %.2f times the time of %s%n",
                    PAIRS.get(i).several(),
                    median(nanos),
                    median(ratios),
                    PAIRS.get(i).one());
        }
    }

    private static Point.Workload workload(String formula, int inputLength) {
        String scenario = "servers = 24, deadline = 1ms, latency { type = constant, time = 1ms }\n"
                + "function { type = expression, formula = " + formula + " }, inputs.dimension = " + inputLength;
        try (Plan plan = Plan.of(
                Draft.of(Hocon.text(scenario, "benchmark")),
                Catalog.load(List.of()),
                DataFiles.onDisk(),
                System.err::println,
                (point, settings) -> {})) {
            return plan.point(0).workload();
        }
    }

    private static double nanosPerNumber(Point.Workload work) {
        double[] inputs =
                new Random(1).doubles(BLOCK * work.inputLength(), -12, 12).toArray();
        double[] outputs = new double[BLOCK * work.outputLength()];
        long start = CPU.getCurrentThreadCpuTime();
        for (int call = 0; call < CALLS; call++) {
            work.function().apply(inputs, work.inputLength(), BLOCK, outputs);
        }
        return (double) (CPU.getCurrentThreadCpuTime() - start) / CALLS / outputs.length;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
