package dev.laggard.internal.model.training;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.workload.Model;
import java.util.List;

/** The built-in models. */
public final class Models {
    public static final List<BuiltIn<Model>> ALL = List.of(
            new BuiltIn<>("linear", "bias = true", "Half the squared error of a linear map", settings -> {
                boolean bias = settings.flag("bias");
                return (inputLength, classes) -> classes == 0
                        ? new LeastSquares(inputLength, bias)
                        : new Classifier(inputLength, classes, bias, false);
            }),
            new BuiltIn<>("softmax", "bias = true", "The cross-entropy of the softmax of a linear map", settings -> {
                boolean bias = settings.flag("bias");
                return (inputLength, classes) -> {
                    if (classes < 2) {
                        throw new IllegalArgumentException(
                                classes == 0
                                        ? "softmax needs classes, and these targets are numbers. Use model = linear"
                                        : "softmax needs two classes or more, and every target is the same");
                    }
                    return new Classifier(inputLength, classes, bias, true);
                };
            }));

    private Models() {}
}
