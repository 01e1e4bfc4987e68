/** Gradient descent: the models, the rows that are held out, and the step after each round. */
@NullMarked
package dev.laggard.internal.model.training;

import org.jspecify.annotations.NullMarked;
