/** Formulas as a mathematician reads them. */
@NullMarked
package dev.laggard.internal.base.formula;

import org.jspecify.annotations.NullMarked;
