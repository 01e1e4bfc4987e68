/** The built-in routes and backups. Each is one file on the public API alone, and so can be copied to begin a plug-in. */
@NullMarked
package dev.laggard.internal.model.policies;

import org.jspecify.annotations.NullMarked;
