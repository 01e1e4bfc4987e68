/** The simulation, one event at a time: one trial, whose rounds really overlap, and whose coordinator can react. Read this first. */
@NullMarked
package dev.laggard.internal.engine.events;

import org.jspecify.annotations.NullMarked;
