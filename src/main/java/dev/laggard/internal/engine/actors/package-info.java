/** The coordinator, the servers and the decoders, with their messages, rounds and queues. */
@NullMarked
package dev.laggard.internal.engine.actors;

import org.jspecify.annotations.NullMarked;
