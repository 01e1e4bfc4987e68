/** The statistics of a run, and the files of a results folder. */
@NullMarked
package dev.laggard.internal.results;

import org.jspecify.annotations.NullMarked;
