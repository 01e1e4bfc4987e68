package dev.laggard.internal.run.threads;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import dev.laggard.internal.engine.actors.Server;
import dev.laggard.internal.engine.lane.Servers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Server actors in this process, kept from trial to trial and added to as larger points need. */
final class LocalFleet implements Servers {
    /** Akka keeps an actor's children in a sorted tree, so a million spawn far sooner under many small parents. */
    private static final int FAMILY = 32;

    private static final String[] NAMES = IntStream.rangeClosed(0, FAMILY)
            .mapToObj(i -> Integer.toString(i, 36))
            .toArray(String[]::new);

    private final IntFunction<Server> newServer;
    private final Props dispatcher;
    private final int first;
    private final int step;
    private final List<ActorRef<Servers.Command>> actors = new ArrayList<>();

    /** Holds the servers numbered first, first + step, first + 2 step and so on. */
    LocalFleet(IntFunction<Server> newServer, Props dispatcher, int first, int step) {
        this.newServer = newServer;
        this.dispatcher = dispatcher;
        this.first = first;
        this.step = step;
    }

    /** The parent of the servers that a point of this size lacks. They exist once it and its children have started. */
    Optional<Behavior<Void>> growTo(int servers, Props parents) {
        int from = actors.size();
        int to = (servers - first + step - 1) / step;
        if (to <= from) {
            return Optional.empty();
        }
        actors.addAll(Collections.nCopies(to - from, null));
        return Optional.of(family(from, to, parents));
    }

    private Behavior<Void> family(int from, int to, Props parents) {
        return Behaviors.setup(context -> {
            int each = 1;
            while ((long) each * FAMILY < to - from) {
                each *= FAMILY;
            }
            for (int i = from; i < to; i += each) {
                String name = NAMES[(i - from) / each];
                if (each == 1) {
                    actors.set(i, context.spawn(newServer.apply(first + i * step), name, dispatcher));
                } else {
                    context.spawn(family(i, Math.min(to, i + each), parents), name, parents);
                }
            }
            return Behaviors.empty();
        });
    }

    @Override
    public void send(int server, Servers.Command command) {
        actors.get(step == 1 ? server : server / step).tell(command);
    }
}
