package dev.laggard.internal.cli;

import dev.laggard.internal.base.text.Durations;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.Provider;
import dev.laggard.settings.Settings;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the settings of a plug-in that does not list them, by seeing what it asks for. */
final class UsageProbe implements InvocationHandler {
    private final Map<String, String> asked = new LinkedHashMap<>();

    private UsageProbe() {}

    static String of(Provider<?> provider) {
        UsageProbe probe = new UsageProbe();
        Settings settings = (Settings)
                Proxy.newProxyInstance(Settings.class.getClassLoader(), new Class<?>[] {Settings.class}, probe);
        try {
            provider.create(settings);
        } catch (RuntimeException | LinkageError madeUpValueRefused) {
            probe.asked.put("", "...");
        }
        return String.join(", ", probe.asked.values());
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) {
        String name = (String) arguments[0];
        Class<?> type = method.getReturnType();
        if (type == BadInputException.class) {
            return new BadInputException(name);
        }
        if (type == void.class) {
            return null;
        }
        if (arguments.length == 3) {
            asked.put(name, name + " = " + arguments[2]);
            return null;
        }
        if (arguments.length == 2
                && !(arguments[1] instanceof Class)
                && !method.getName().equals("latencyPercentile")) {
            asked.put(name, name + " = " + shown(arguments[1]));
            return type == double[].class ? new double[] {0} : arguments[1];
        }
        asked.put(name, name);
        if (arguments.length == 2 && arguments[1] instanceof Class<?> choices && choices.isEnum()) {
            return choices.getEnumConstants()[0];
        }
        return Map.<Class<?>, Object>of(
                        boolean.class,
                        false,
                        int.class,
                        1,
                        double.class,
                        0.5,
                        String.class,
                        "",
                        Duration.class,
                        Duration.ofMillis(asked.size()),
                        double[].class,
                        new double[] {1},
                        List.class,
                        List.of())
                .get(type);
    }

    private static String shown(Object otherwise) {
        if (otherwise instanceof Enum<?> choice) {
            return choice.name().toLowerCase(Locale.ROOT);
        }
        return otherwise instanceof Duration time ? Durations.text(time) : String.valueOf(otherwise);
    }
}
