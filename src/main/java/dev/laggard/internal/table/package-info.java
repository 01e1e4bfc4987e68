/** The one reader of the tables that users bring: delimited text and JSON. */
@NullMarked
package dev.laggard.internal.table;

import org.jspecify.annotations.NullMarked;
