/** Typed results. Each interface is a row of one CSV file, and NaN stands for an empty cell. */
@NullMarked
package dev.laggard.results;

import org.jspecify.annotations.NullMarked;
