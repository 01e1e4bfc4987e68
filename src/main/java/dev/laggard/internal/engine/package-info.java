/** From points to rows: the actors, and what carries them. */
package dev.laggard.internal.engine;
