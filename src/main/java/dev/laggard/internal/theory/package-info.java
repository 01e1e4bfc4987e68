/** The law of the longest run of stragglers, and the statistics of rates and intervals. */
@NullMarked
package dev.laggard.internal.theory;

import org.jspecify.annotations.NullMarked;
