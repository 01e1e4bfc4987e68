/** Tools that know nothing of simulation. */
package dev.laggard.internal.base;
