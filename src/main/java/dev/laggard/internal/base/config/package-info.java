/** HOCON to checked values, with their places. */
@NullMarked
package dev.laggard.internal.base.config;

import org.jspecify.annotations.NullMarked;
