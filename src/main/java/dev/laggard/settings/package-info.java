/** What a plug-in reads its settings and data files through. */
@NullMarked
package dev.laggard.settings;

import org.jspecify.annotations.NullMarked;
