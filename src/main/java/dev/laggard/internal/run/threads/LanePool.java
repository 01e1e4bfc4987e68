package dev.laggard.internal.run.threads;

import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.engine.events.ServerQueue;
import dev.laggard.internal.engine.lane.Lane;
import dev.laggard.internal.engine.lane.LaneExecutor;
import dev.laggard.internal.engine.lane.LaneExecutorConfigurator;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.Servers;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import java.io.IOException;
import java.net.URL;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An actor system and its lanes, which take turns at the spans of every job that is open. */
public final class LanePool implements AutoCloseable {

    private static final AtomicInteger SYSTEMS = new AtomicInteger();
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ActorSystem<Void> system;
    private final List<LaneExecutor> queues;
    private final List<Thread> threads = new ArrayList<>();
    private final List<LocalJob> jobs = new CopyOnWriteArrayList<>();
    private final Queue<Consumer<Lane>> chores = new ConcurrentLinkedQueue<>();

    /** Starts the lanes. Timers tick finely only if {@code mayGoLive}, since each tick wakes a thread. */
    public LanePool(AppConfig app, int lanes, boolean mayGoLive) {
        queues = Stream.generate(LaneExecutor::new).limit(lanes).toList();
        Map<String, Object> settings = new HashMap<>();
        settings.put("akka.actor.provider", "local");
        // Lanes serialise nothing and look no actor up, so they need neither of Akka's own extensions.
        settings.put("akka.library-extensions", List.of());
        settings.put("akka.actor.typed.library-extensions", List.of());
        settings.put("akka.scheduler.tick-duration", mayGoLive ? AppConfig.LIVE_TICK : Duration.ofMillis(20));
        settings.put("akka.actor.default-dispatcher.fork-join-executor.parallelism-min", app.threads());
        settings.put("akka.actor.default-dispatcher.fork-join-executor.parallelism-max", app.threads());
        for (int lane = 0; lane < lanes; lane++) {
            settings.put(
                    dispatcher(lane),
                    Map.of("type", "Dispatcher", "executor", LaneExecutorConfigurator.class.getName(), "lane", lane));
        }
        BootstrapSetup bootstrap = BootstrapSetup.create(
                Optional.of(new CoreAkka()), Optional.of(app.akka(ConfigFactory.parseMap(settings))), Optional.empty());
        ActorSystemSetup setup = ActorSystemSetup.create(bootstrap, new LaneExecutorConfigurator.LaneQueues(queues));
        system = Hocon.explained(
                "akka settings",
                () -> ActorSystem.create(Behaviors.empty(), "laggard" + SYSTEMS.incrementAndGet(), setup));
        // A system that is ending takes no new actor, so every lane must have its own before anyone can close this.
        try {
            IntStream.range(0, lanes).mapToObj(this::start).toList().forEach(CompletableFuture::join);
        } catch (CompletionException failure) {
            close();
            throw Failure.of("Starting the actors", failure);
        }
    }

    private CompletableFuture<Lane> start(int number) {
        CompletableFuture<Lane> lane = new CompletableFuture<>();
        Runnable life = () -> {
            try {
                lane.complete(new Lane(system, queues.get(number), dispatcher(number)));
            } catch (Throwable failure) {
                lane.completeExceptionally(failure);
                return;
            }
            work(lane.join(), number);
        };
        Thread thread = new Thread(life, system.name() + "-lane-" + number);
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
        return lane;
    }

    /** Opens a job whose servers are in this process. */
    public SpanRunner open(Study study) {
        return open(study, null, group -> TaskObserver.NONE);
    }

    public SpanRunner open(
            Study study,
            @Nullable Function<ServerQueue.Context, Servers> elsewhere,
            Function<SchemeGroup, TaskObserver> observers) {
        LocalJob job = new LocalJob(
                study,
                queues.size(),
                lane -> new LaneActors(lane, study.mode().live(), study.sizes().queueRoom(), elsewhere),
                observers,
                this::wake);
        jobs.add(job);
        return job;
    }

    /** Does something on whichever lane is free first. */
    public <T> CompletableFuture<T> onLane(Function<Lane, T> chore) {
        CompletableFuture<T> result = new CompletableFuture<>();
        chores.add(lane -> {
            try {
                result.complete(chore.apply(lane));
            } catch (Throwable failure) {
                result.completeExceptionally(failure);
            }
        });
        wake();
        return result;
    }

    private void wake() {
        queues.forEach(LaneExecutor::wake);
    }

    /** A lane's life. It outlasts the jobs, since the system cannot end until its actors have had their turn to stop. */
    private void work(Lane lane, int number) {
        while (!system.whenTerminated().isCompleted()) {
            Consumer<Lane> chore = chores.poll();
            boolean busy = chore != null;
            if (chore != null) {
                chore.accept(lane);
            }
            for (LocalJob job : jobs) {
                busy |= job.takeTurn(lane, number);
            }
            jobs.removeIf(LocalJob::isOver);
            if (!busy) {
                lane.drain();
                lane.idle();
            }
        }
    }

    private static String dispatcher(int lane) {
        return "lane-" + lane;
    }

    /** Stops every actor, and waits for every thread to end. */
    @Override
    public void close() {
        jobs.forEach(LocalJob::close);
        system.terminate();

        boolean interrupted = Thread.interrupted();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        List<Thread> left = threads;
        while (!left.isEmpty() && System.nanoTime() < deadline) {
            try {
                wake();
                left.get(0).join(5);
            } catch (InterruptedException e) {
                interrupted = true;
            }
            left = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith(system.name() + "-"))
                    .toList();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Shows Akka the reference settings of its core alone. Those of its cluster and stream modules would slow every
     * start, and bring in extensions that a local system never uses.
     */
    private static final class CoreAkka extends ClassLoader {
        CoreAkka() {
            super(LanePool.class.getClassLoader());
        }

        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
            List<URL> all = Collections.list(super.getResources(name));
            List<URL> core = all.stream()
                    .filter(url -> url.getPath().contains("/akka-actor_")
                            || url.getPath().contains("/akka-actor-typed_"))
                    .toList();
            return Collections.enumeration(core.size() == 2 ? core : all);
        }
    }
}
