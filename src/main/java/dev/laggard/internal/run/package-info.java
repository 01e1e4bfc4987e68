/** Getting a job done, on threads and on nodes. */
package dev.laggard.internal.run;
