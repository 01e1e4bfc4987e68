/** What is simulated: schemes, latencies, functions and training. */
package dev.laggard.internal.model;
