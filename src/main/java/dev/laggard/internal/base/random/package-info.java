/** Random draws that depend on a key, and not on what was drawn before. */
@NullMarked
package dev.laggard.internal.base.random;

import org.jspecify.annotations.NullMarked;
