/** The command line. */
@NullMarked
package dev.laggard.internal.cli;

import org.jspecify.annotations.NullMarked;
