package dev.laggard.results;

/** How fast one scheme's error falls with the number of servers: a row of {@code rates.csv}. */
public interface Rate extends Row {
    /** {@return which error was fitted: {@code mean} or {@code p50}} */
    String statistic();

    /** {@return the least-squares slope of log error on log N} */
    double slope();

    /** {@return the lower end of the slope's 95% interval} */
    double slopeLow();

    /** {@return the upper end of that interval} */
    double slopeHigh();

    /** {@return the smallest N that was fitted} */
    int serversMin();

    /** {@return the largest N that was fitted} */
    int serversMax();
}
