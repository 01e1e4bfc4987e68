/** How each scheme did in each round: the columns of {@code trials.csv}, and their values. */
@NullMarked
package dev.laggard.internal.engine.rows;

import org.jspecify.annotations.NullMarked;
