package dev.laggard.internal.base.config;

/** How advice spells a setting, for a reader whose settings come from a scenario or from flags. */
public enum Wording {
    SCENARIO,
    FLAGS;

    /**
     * Fills in a template of our own, which has each setting in backticks, alone or with a value: {@code Set `unit =
     * ms`}. No user's text may be part of it.
     */
    public String of(String template) {
        StringBuilder text = new StringBuilder();
        String[] parts = template.split("`", -1);
        for (int i = 0; i < parts.length; i++) {
            text.append(i % 2 == 1 && this == FLAGS ? "--" + parts[i].replace(" = ", " ") : parts[i]);
        }
        return text.toString();
    }

    /** A setting that holds values for a column, with the values left open. */
    public String condition(String setting, String column) {
        return this == FLAGS ? flag(setting, column + "=...") : setting + " { " + ValueText.hocon(column) + " = ... }";
    }

    /** A setting that holds a list, with this one item. */
    public String list(String setting, String item) {
        return this == FLAGS ? flag(setting, item) : setting + " = [" + ValueText.hocon(item) + "]";
    }

    private static String flag(String name, String value) {
        return "--" + name + " " + (value.matches("[\\w.=-]+") ? value : "'" + value.replace("'", "'\\''") + "'");
    }
}
