package dev.laggard.internal.cluster;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.actors.Fleet;
import dev.laggard.internal.actors.Outpost;
import dev.laggard.internal.actors.Replies;
import dev.laggard.internal.actors.Tasks;
import dev.laggard.internal.clock.Clock;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Servers on the nodes, dealt out in turn, so that a lost node leaves no long run of stragglers. */
final class RemoteFleet implements Fleet {
    private volatile List<Link> links = List.of();
    private volatile @Nullable Clock<Replies> clock;

    void spreadOver(List<Peer> nodes) {
        links = nodes.stream().map(node -> node.link).toList();
        IntStream.range(0, links.size()).forEach(i -> links.get(i).send(new Message.Host(i, links.size())));
    }

    @Override
    public void send(int server, Tasks tasks) {
        Tasks.Call call = tasks.call();
        clock = call.clock();
        Outpost.Address address = new Outpost.Address(
                call.block().point().index(),
                call.block().firstTrial(),
                call.round(),
                server,
                call.epoch(),
                call.serial(),
                tasks.timeLeft());
        links.get(server % links.size()).send(new Message.Task(address, tasks.inputFor(server)));
    }

    /** The reply has had its delay on the node, and arrives now. */
    void receive(Message.Reply reply) {
        Replies replies = new Replies(reply.server(), 1, 1, reply.results().length).reset(reply.serial());
        System.arraycopy(reply.results(), 0, replies.results(0), 0, reply.results().length);
        replies.fill(0, 0);
        requireNonNull(clock).post(replies);
    }
}
