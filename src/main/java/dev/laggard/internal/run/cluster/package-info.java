/** Nodes, and the submitter that they pull work from, on Akka Cluster. */
@NullMarked
package dev.laggard.internal.run.cluster;

import org.jspecify.annotations.NullMarked;
