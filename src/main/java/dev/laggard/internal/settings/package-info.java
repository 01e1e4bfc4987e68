/** HOCON as a tree whose values know their file and line, and the checked reading of it. */
@NullMarked
package dev.laggard.internal.settings;

import org.jspecify.annotations.NullMarked;
