/** From users' files to numbers. */
package dev.laggard.internal.data;
