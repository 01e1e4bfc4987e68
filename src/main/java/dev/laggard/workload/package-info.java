/** The plug-in interfaces for the function that servers compute, and for its inputs. */
@NullMarked
package dev.laggard.workload;

import org.jspecify.annotations.NullMarked;
