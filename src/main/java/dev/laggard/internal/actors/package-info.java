/** The coordinator, the servers and the decoders, and the messages between them. */
@NullMarked
package dev.laggard.internal.actors;

import org.jspecify.annotations.NullMarked;
