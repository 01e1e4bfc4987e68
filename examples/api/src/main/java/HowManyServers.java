import dev.laggard.Laggard;
import dev.laggard.Results;
import dev.laggard.Scenario;
import dev.laggard.results.Summary;
import java.time.Duration;
import java.util.List;

/** Runs a latency model and a function that are plain lambdas. */
public final class HowManyServers {
    private HowManyServers() {}

    public static void main(String[] arguments) {
        Scenario scenario = Laggard.scenario()
                .set("deadline", Duration.ofMillis(30))
                .set("inputs", "{ type = uniform, low = -2, high = 2 }")
                .sweep("servers", List.of(32, 64, 128, 256))
                .latency(random -> 1e7 * (1 + random.nextExponential()))
                .function(Math::tanh);

        Results results = Laggard.run(scenario);
        for (Summary row : results.summaries()) {
            System.out.printf("N = %s, %s: %.2e%n", row.swept().get("servers"), row.scheme(), row.mseMean());
        }
    }
}
