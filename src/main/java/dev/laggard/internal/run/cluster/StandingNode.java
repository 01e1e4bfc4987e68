package dev.laggard.internal.run.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.receptionist.Receptionist;
import dev.laggard.internal.results.folder.Platform;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.threads.LanePool;
import dev.laggard.internal.scenario.plugin.Catalog;
import java.util.function.Consumer;

/** A cluster node, which serves any submitter's jobs. */
public final class StandingNode {
    private final AppConfig app;
    private final Catalog catalog;
    private final Consumer<String> log;
    private final LanePool pool;
    private final Membership membership;

    /** Binds and joins, and returns once the node can take work. */
    public StandingNode(ClusterSetup setup, Role role, Catalog catalog, Consumer<String> log) {
        this.catalog = catalog;
        this.log = log;
        app = setup.app();
        pool = new LanePool(app, app.threads(), false);
        membership = new Membership(setup, role, this::offerWork, log);
        long deadline = System.nanoTime() + app.cluster().joinTimeout().toNanos();
        while (!membership.hasJoined()) {
            if (System.nanoTime() > deadline && !membership.mayFound()) {
                throw membership.setup().joinFailure();
            }
            membership.tick();
        }
    }

    public Endpoint address() {
        return membership.setup().advertised();
    }

    /** Keeps the node in its cluster until the process ends. */
    public void serve() {
        while (!Thread.currentThread().isInterrupted()) {
            membership.tick();
        }
    }

    /** Returns once it has been out of touch with every run for the join timeout. That is counted tick by tick, so its own pause is not. */
    void serveOneRun() {
        long patience = app.cluster().joinTimeout().toNanos();
        for (long without = 0; without < patience; ) {
            long start = System.nanoTime();
            membership.tick();
            without = membership.system().view().submitter()
                    ? 0
                    : without + Math.min(System.nanoTime() - start, 2_000_000_000L);
        }
    }

    public void leave() {
        membership.leave();
    }

    private void offerWork(ClusterSystem system) {
        ActorRef<Frame> acceptor = system.listen(frame -> {
            if (frame instanceof Frame.Open open) {
                accept(open, system);
            }
        });
        // The other side of a partition strikes this node off its list, and that may spread here once it has healed.
        ActorRef<Receptionist.Command> receptionist = system.actors().receptionist();
        receptionist.tell(Receptionist.subscribe(ClusterSystem.NODES, system.listen(listing -> {
            if (!listing.getAllServiceInstances(ClusterSystem.NODES).contains(acceptor)) {
                receptionist.tell(Receptionist.register(ClusterSystem.NODES, acceptor));
            }
        })));
    }

    private void accept(Frame.Open open, ClusterSystem system) {
        if (!open.version().equals(Platform.version())) {
            open.from()
                    .tell(new Frame.Refuse("it runs Laggard " + Platform.version() + ", and this is " + open.version()
                            + ". Use one version on every machine."));
            return;
        }
        Link link = new Link(system);
        String job = "job from " + Endpoint.of(open.from().path().address()) + " ";
        link.answer(open.from(), new RemoteJob(link, pool, app, catalog.forJob(), event -> log.accept(job + event)));
    }
}
