/** The field's codes. Each is one file that uses only the public API and EJML, so that a copy of it is a plug-in. */
@NullMarked
package dev.laggard.internal.model.codes;

import org.jspecify.annotations.NullMarked;
