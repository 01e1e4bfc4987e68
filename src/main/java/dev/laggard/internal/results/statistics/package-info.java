/** Tallies, intervals, slopes, laws and the stop rule. Nothing here opens a file. */
@NullMarked
package dev.laggard.internal.results.statistics;

import org.jspecify.annotations.NullMarked;
