package dev.laggard.results;

import java.util.Map;

/** What every row of the results belongs to. Laggard implements the interfaces of this package, and may add to them. */
public interface Row {
    /** {@return each swept path's value, in the order of the axes: durations in milliseconds, whole parts as JSON} */
    Map<String, String> swept();

    /** {@return the scheme's label} */
    String scheme();
}
