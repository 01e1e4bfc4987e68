/** From figures to words and pictures. */
package dev.laggard.internal.present;
