/** Work on a results folder that may hold trials already: claiming, resuming and replaying it. */
@NullMarked
package dev.laggard.internal.run.stored;

import org.jspecify.annotations.NullMarked;
