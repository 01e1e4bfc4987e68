package dev.laggard.internal.run.cluster;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One end of an ordered byte stream over a carrier that drops what is too large or comes too fast. Messages are packed
 * into numbered chunks, only a window of which is under way at once, and any that go unacknowledged are sent again.
 */
final class ReliableStream {
    static final int CHUNK_BYTES = 192 << 10;
    static final int WINDOW = 16;

    private final Queue<byte[]> waiting = new ConcurrentLinkedQueue<>();
    private final Deque<Frame.Chunk> unacknowledged = new ArrayDeque<>();
    private final ByteBuffer packing = ByteBuffer.allocate(CHUNK_BYTES);
    private ByteBuffer sending = ByteBuffer.allocate(0);
    private @Nullable ByteBuffer receiving;
    private long sent;
    private long received;
    private long acknowledged;

    /** Queues a message. This alone may be called from any thread. */
    void offer(byte[] message) {
        waiting.add(message);
    }

    /** Hands over as many new chunks as the window allows. */
    void pump(Consumer<Frame> carrier) {
        while (unacknowledged.size() < WINDOW && pack()) {
            Frame.Chunk chunk = new Frame.Chunk(sent++, Arrays.copyOf(packing.array(), packing.position()));
            unacknowledged.add(chunk);
            carrier.accept(chunk);
        }
    }

    /** Fills a chunk with messages, each behind its length. A length is never split. */
    private boolean pack() {
        packing.clear();
        while (packing.remaining() > Integer.BYTES) {
            if (!sending.hasRemaining()) {
                byte[] next = waiting.poll();
                sending = ByteBuffer.wrap(next == null ? new byte[0] : next);
                if (next == null) {
                    break;
                }
                packing.putInt(next.length);
            }
            move(sending, packing);
        }
        return packing.position() > 0;
    }

    /** Tells whether the acknowledgement freed anything. */
    boolean acknowledge(long next) {
        return unacknowledged.removeIf(chunk -> chunk.number() < next);
    }

    boolean isIdle() {
        return unacknowledged.isEmpty();
    }

    void resend(Consumer<Frame> carrier) {
        unacknowledged.forEach(carrier);
    }

    /** Takes a chunk if it is the next one, and hands over each message that it completes. */
    void receive(Frame.Chunk chunk, Consumer<byte[]> messages) {
        if (chunk.number() != received) {
            return;
        }
        received++;
        ByteBuffer bytes = ByteBuffer.wrap(chunk.bytes());
        while (bytes.hasRemaining()) {
            ByteBuffer message = receiving == null ? ByteBuffer.allocate(bytes.getInt()) : receiving;
            move(bytes, message);
            receiving = message.hasRemaining() ? message : null;
            if (!message.hasRemaining()) {
                messages.accept(message.array());
            }
        }
    }

    /** Whether the other end's window is filling. Until then an acknowledgement can wait, which halves the traffic. */
    boolean owesAcknowledgement() {
        return received - acknowledged >= WINDOW / 4;
    }

    Frame.Ack acknowledgement() {
        acknowledged = received;
        return new Frame.Ack(received);
    }

    private static void move(ByteBuffer from, ByteBuffer to) {
        int count = Math.min(from.remaining(), to.remaining());
        to.put(from.slice(from.position(), count));
        from.position(from.position() + count);
    }
}
