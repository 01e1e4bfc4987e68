/** Bytes to rows: the one reader of the delimited text, JSON and NumPy arrays that users bring. */
@NullMarked
package dev.laggard.internal.data.table;

import org.jspecify.annotations.NullMarked;
