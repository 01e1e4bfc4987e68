package dev.laggard.internal.run.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ReliableStreamTest {
    @Property(seed = "1", tries = 40)
    void messagesOfAnySizeArriveOnceAndInOrderOverALossyCarrier(@ForAll long seed) {
        Random random = new Random(seed);
        List<byte[]> sent = Stream.generate(
                        () -> new byte[random.nextInt(10) == 0 ? random.nextInt(600_000) : random.nextInt(9)])
                .limit(200)
                .toList();
        ReliableStream sender = new ReliableStream();
        ReliableStream receiver = new ReliableStream();
        sent.forEach(random::nextBytes);
        sent.forEach(sender::offer);
        List<byte[]> received = new ArrayList<>();
        do {
            List<Frame> burst = new ArrayList<>();
            sender.resend(burst::add);
            sender.pump(burst::add);
            assertThat(burst).hasSizeLessThanOrEqualTo(ReliableStream.WINDOW);
            burst.stream()
                    .filter(frame -> random.nextInt(10) > 0)
                    .forEach(frame -> receiver.receive((Frame.Chunk) frame, received::add));
            if (random.nextBoolean()) {
                sender.acknowledge(receiver.acknowledgement().next());
            }
        } while (received.size() < sent.size());
        assertThat(received).containsExactlyElementsOf(sent);
    }
}
