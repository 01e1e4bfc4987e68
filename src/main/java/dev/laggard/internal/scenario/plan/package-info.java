/** From a scenario's text to validated, immutable sweep points. */
@NullMarked
package dev.laggard.internal.scenario.plan;

import org.jspecify.annotations.NullMarked;
