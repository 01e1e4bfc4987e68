/** Finds the providers of each kind of part, and compiles and fingerprints plug-ins. */
@NullMarked
package dev.laggard.internal.scenario.plugin;

import org.jspecify.annotations.NullMarked;
