/** The results folder: writing, reading, locking and migrating. */
@NullMarked
package dev.laggard.internal.results.folder;

import org.jspecify.annotations.NullMarked;
