/** A run's findings for people: in sentences, and as one HTML page. */
@NullMarked
package dev.laggard.internal.present.report;

import org.jspecify.annotations.NullMarked;
