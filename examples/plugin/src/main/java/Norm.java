import dev.laggard.settings.Settings;
import dev.laggard.workload.FunctionProvider;
import dev.laggard.workload.TaskFunction;
import java.util.Arrays;

/** The squared length of a vector. */
public final class Norm implements FunctionProvider {
    @Override
    public String name() {
        return "norm";
    }

    @Override
    public TaskFunction create(Settings settings) {
        return TaskFunction.of(1, x ->
                new double[] {Arrays.stream(x).map(c -> c * c).sum()});
    }
}
