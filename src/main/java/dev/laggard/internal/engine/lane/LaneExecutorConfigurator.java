package dev.laggard.internal.engine.lane;

import akka.actor.setup.Setup;
import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import java.util.List;
import java.util.concurrent.ThreadFactory;

/** Makes an Akka dispatcher run on the {@link LaneExecutor} that its {@code lane} setting numbers. Akka loads it by name. */
public final class LaneExecutorConfigurator extends ExecutorServiceConfigurator {
    /** Hands the queues to an actor system as it starts. */
    public static final class LaneQueues extends Setup {
        private final List<LaneExecutor> queues;

        public LaneQueues(List<LaneExecutor> queues) {
            this.queues = queues;
        }
    }

    private final LaneExecutor queue;

    public LaneExecutorConfigurator(Config config, DispatcherPrerequisites prerequisites) {
        super(config, prerequisites);
        queue = prerequisites
                .settings()
                .setup()
                .get(LaneQueues.class)
                .orElseThrow()
                .queues
                .get(config.getInt("lane"));
    }

    @Override
    public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
        return () -> queue;
    }
}
