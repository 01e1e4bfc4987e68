package dev.laggard.internal.run.cluster;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.engine.actors.Fleet;
import dev.laggard.internal.engine.actors.Server;
import dev.laggard.internal.engine.actors.Tasks;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Orders;
import dev.laggard.internal.engine.lane.Replies;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Servers on the nodes, dealt out in turn, so that a lost node leaves no long run of stragglers. */
final class RemoteFleet implements Fleet {
    private volatile List<Link> links = List.of();
    private volatile @Nullable Clock clock;

    void spreadOver(List<Peer> nodes) {
        links = nodes.stream().map(node -> node.link).toList();
        IntStream.range(0, links.size()).forEach(i -> links.get(i).send(new Message.Host(i, links.size())));
    }

    Fleet postingTo(Clock coordinators) {
        clock = coordinators;
        return this;
    }

    @Override
    public void send(int server, Server.Command command) {
        Link link = links.get(server % links.size());
        if (command instanceof Tasks tasks) {
            link.send(
                    new Message.ServerTasks(tasks.round(), server, tasks.timeLeft(), (Orders.Written) tasks.orders()));
        } else if (command instanceof Server.Cancel cancel) {
            link.send(new Message.Cancel(cancel.round(), server, cancel.latencies()[0]));
        }
    }

    /** The reply has had its delay on the node, and arrives now. */
    void receive(Message.Reply reply) {
        Replies replies = new Replies(reply.task(), 1, reply.results()).reset(reply.serial());
        replies.fill(0, 0);
        requireNonNull(clock).post(replies);
    }
}
