import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import dev.laggard.settings.Settings;

/** P(T > t) = exp(-t^2 / (2 scale^2)). */
public final class Rayleigh implements LatencyProvider {
    @Override
    public String name() {
        return "rayleigh";
    }

    @Override
    public LatencyModel create(Settings settings) {
        double scale = (double) settings.duration("scale").toNanos();
        return LatencyModel.independent(random -> scale * Math.sqrt(2 * random.nextExponential()));
    }
}
