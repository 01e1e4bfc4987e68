/** The list of the schemes, and those that are built of curves, of copies, or of a plug-in's class. */
@NullMarked
package dev.laggard.internal.model.schemes;

import org.jspecify.annotations.NullMarked;
