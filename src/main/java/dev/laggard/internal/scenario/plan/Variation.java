package dev.laggard.internal.scenario.plan;

/**
 * One scheme at one point of the sweep, with one setting changed: what a search tries.
 *
 * @param value the setting's text
 * @param origin the flag that a message about that value names
 */
public record Variation(int point, int scheme, String path, String value, String origin) {
    public Variation with(String otherValue, String otherOrigin) {
        return new Variation(point, scheme, path, otherValue, otherOrigin);
    }
}
