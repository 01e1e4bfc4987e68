import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import dev.laggard.settings.Settings;

/** In a share p of the rounds, every server is slower by the same factor. */
public final class Storms implements LatencyProvider {
    @Override
    public String name() {
        return "storms";
    }

    @Override
    public LatencyModel create(Settings settings) {
        double p = settings.number("p");
        if (p < 0 || p > 1) {
            throw settings.invalid("p", "must be from 0 to 1");
        }
        double factor = settings.number("factor", 3);
        LatencyModel base = settings.part("base", LatencyProvider.class);
        return trial -> {
            LatencyModel.Rounds calm = base.start(trial.part(0));
            return round -> {
                double slowdown = trial.random(round).nextDouble() < p ? factor : 1;
                LatencyModel.Draws draws = calm.round(round);
                return (server, random) -> slowdown * draws.nanos(server, random);
            };
        };
    }
}
