package dev.laggard.internal.model.codes;

import dev.laggard.coding.CodeProvider;
import java.util.List;

/** The list of the built-in codes. */
public final class Codes {
    public static final List<CodeProvider> ALL =
            List.of(new GradientCode(), new LubyTransform(), new Entangled(), new KhatriRao());

    private Codes() {}
}
