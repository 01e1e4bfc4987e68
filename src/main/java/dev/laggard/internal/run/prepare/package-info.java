/** A checked scenario made ready to run: how it fits this machine, and how it is cut into spans. */
@NullMarked
package dev.laggard.internal.run.prepare;

import org.jspecify.annotations.NullMarked;
