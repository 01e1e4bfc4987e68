/** The coordinator, the servers and the decoders, which hand each message to {@code events} or to {@code blocks}. */
@NullMarked
package dev.laggard.internal.engine.actors;

import org.jspecify.annotations.NullMarked;
