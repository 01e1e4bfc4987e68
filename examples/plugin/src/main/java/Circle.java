import dev.laggard.settings.Settings;
import dev.laggard.workload.InputProvider;
import dev.laggard.workload.InputSource;

/** Points on a circle. */
public final class Circle implements InputProvider {
    @Override
    public String name() {
        return "circle";
    }

    @Override
    public InputSource create(Settings settings) {
        double radius = settings.number("radius", 1);
        return InputSource.independent(2, random -> {
            double angle = random.nextDouble(2 * Math.PI);
            return new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
        });
    }
}
