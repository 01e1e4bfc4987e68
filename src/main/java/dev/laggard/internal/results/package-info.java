/** From rows to figures, and the folder that keeps them. */
package dev.laggard.internal.results;
