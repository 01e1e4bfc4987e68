package dev.laggard.internal.run.prepare;

import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanReport;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Whoever simulates a run's spans: this process's lanes, or a cluster's. */
public interface SpanRunner extends AutoCloseable {
    CompletableFuture<SpanReport> submit(Span span);

    /** How many spans can run at once, just now. */
    int lanes();

    /** In a cluster, the trials that each node has run, by its address. */
    default Map<String, Long> nodes() {
        return Map.of();
    }

    @Override
    void close();
}
