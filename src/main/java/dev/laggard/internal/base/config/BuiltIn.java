package dev.laggard.internal.base.config;

import dev.laggard.settings.Provider;
import dev.laggard.settings.Settings;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A part that ships with Laggard.
 *
 * @param usage the one declaration of its settings, as in {@code "mean, shift = 0ms"}. The factory reads its defaults
 *     from there, any other setting is refused, and {@code laggard list} prints it. Square brackets show a list's shape
 */
public record BuiltIn<T>(String name, String usage, String description, Function<Section, T> factory)
        implements Provider<T> {
    private static final Pattern SETTING = Pattern.compile("([\\w-]+)(?: = (?:\\[.*?]|([^,]+)))?");

    @Override
    public T create(Settings settings) {
        Section section = (Section) settings;
        SETTING.matcher(usage).results().forEach(setting -> section.declare(setting.group(1), setting.group(2)));
        section.rejectUndeclared();
        return factory.apply(section);
    }
}
