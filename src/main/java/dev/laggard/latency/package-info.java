/** The plug-in interfaces for latency models. */
@NullMarked
package dev.laggard.latency;

import org.jspecify.annotations.NullMarked;
