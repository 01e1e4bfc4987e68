package dev.laggard.internal.run.cluster;

import dev.laggard.internal.engine.events.ServerQueue;
import dev.laggard.internal.engine.lane.Orders;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanReport;
import dev.laggard.internal.results.folder.Platform;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.internal.scenario.plan.Variation;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What a submitter and a node say over a link. Any of them may be far larger than a frame. */
sealed interface Message {
    /**
     * A resolved scenario with its data files, whose names are only labels, and the plug-ins that it uses.
     *
     * @param variations a search's first points, of which a run has none
     */
    record Job(
            String scenario,
            String[] names,
            byte[][] files,
            boolean live,
            boolean estimates,
            Variation[] variations,
            Plugin... plugins)
            implements Message {}

    record Plugin(String name, String fingerprint) {}

    record Ready(Platform platform, int lanes) implements Message {}

    /** The node has room for this many more spans. */
    record Pull(int spans) implements Message {}

    /** In a search, a span comes with what its point stands for. */
    record Assign(Span span, @Nullable Variation variation) implements Message {}

    record Done(SpanReport result) implements Message {
        Span span() {
            return result.span();
        }
    }

    record Failed(String reason) implements Message {}

    /** In a live run: hold the servers whose numbers leave {@code share} when divided by {@code shares}. */
    record Host(int share, int shares) implements Message {}

    record Hosting() implements Message {}

    /** A server's work, whose task goes apart from it, with its point as a number. */
    record Work(int server, ServerQueue.Work bare, int point, Orders.@Nullable Written orders) implements Message {
        static Work of(int server, ServerQueue.Work work) {
            ServerQueue.Task task = work.task();
            return task == null
                    ? new Work(server, work, 0, null)
                    : new Work(server, work.with(null), task.point().index(), (Orders.Written) task.orders());
        }

        ServerQueue.Work whole(IntFunction<Point> points) {
            return orders == null ? bare : bare.with(new ServerQueue.Task(points.apply(point), orders, 0));
        }
    }

    record Stop(int server, ServerQueue.Stop stop) implements Message {}

    record Report(ServerQueue.Report report) implements Message {}
}
