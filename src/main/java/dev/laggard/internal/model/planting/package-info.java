/** The losses that harm each kind of scheme, which planted trials make common. */
@NullMarked
package dev.laggard.internal.model.planting;

import org.jspecify.annotations.NullMarked;
