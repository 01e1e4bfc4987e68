package dev.laggard.internal.run.cluster;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.engine.events.ServerQueue;
import dev.laggard.internal.engine.lane.Servers;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** Servers on the nodes, dealt out in turn, so that a lost node leaves no long run of stragglers. */
final class RemoteFleet implements Servers {
    private volatile List<Link> links = List.of();
    private volatile ServerQueue.@Nullable Context coordinator;

    void spreadOver(List<Peer> nodes) {
        links = nodes.stream().map(node -> node.link).toList();
        IntStream.range(0, links.size()).forEach(i -> links.get(i).send(new Message.Host(i, links.size())));
    }

    Servers reportingTo(ServerQueue.Context context) {
        coordinator = context;
        return this;
    }

    @Override
    public void send(int server, Command command) {
        Link link = links.get(server % links.size());
        if (command instanceof ServerQueue.Work work) {
            link.send(Message.Work.of(server, work));
        } else {
            link.send(new Message.Stop(server, (ServerQueue.Stop) command));
        }
    }

    /** Nodes share no clock, so a report takes the time of its arrival. */
    void receive(Message.Report message) {
        ServerQueue.Context context = requireNonNull(coordinator);
        context.coordinator().accept(message.report().at(context.clock().get().now()));
    }
}
