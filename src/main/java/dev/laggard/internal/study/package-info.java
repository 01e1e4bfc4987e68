/** Runs a plan: lanes, spans of trials, the results folder, resuming and replaying. */
@NullMarked
package dev.laggard.internal.study;

import org.jspecify.annotations.NullMarked;
