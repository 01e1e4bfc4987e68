/** From a scenario's file to checked points. */
package dev.laggard.internal.scenario;
