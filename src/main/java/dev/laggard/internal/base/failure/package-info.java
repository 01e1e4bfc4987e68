/** What goes wrong, in words for the user: the place, the cause and the way out. */
@NullMarked
package dev.laggard.internal.base.failure;

import org.jspecify.annotations.NullMarked;
