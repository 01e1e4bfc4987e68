package dev.laggard.internal.actors;

import akka.actor.typed.Behavior;
import dev.laggard.internal.clock.Clock;
import dev.laggard.internal.random.KeyedRandom;
import dev.laggard.latency.LatencyModel;

/** A server: it draws a service time for each task, works first in, first out, and computes what will be in time. */
final class Server extends Actor<Tasks> {
    private static final long[] IDLE = {};

    private final int number;
    private long epoch = -1;

    /** For each slot, when the work in hand ends. Empty where no task can meet another. */
    private long[] busyUntil = IDLE;

    private Server(int number) {
        this.number = number;
    }

    static Behavior<Tasks> create(int number) {
        return new Server(number);
    }

    @Override
    void on(Tasks tasks) {
        Tasks.Call call = tasks.call();
        if (call.epoch() != epoch) {
            epoch = call.epoch();
            busyUntil = call.block().point().timing().queues()
                    ? new long[call.block().slots()]
                    : IDLE;
        }
        Workbench bench = Workbench.ofThisThread();
        Replies replies = tasks.envelopes().apply(number);
        queue(tasks, replies, bench.random());
        if (replies.slots() != 0) {
            bench.compute(tasks, replies);
            call.clock().post(replies);
        }
    }

    private void queue(Tasks tasks, Replies replies, KeyedRandom random) {
        Tasks.Call call = tasks.call();
        Observer observer = call.block().observer();
        long now = call.clock().now();
        for (long left = tasks.slots(); left != 0; left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            double service = call.luck()[slot].nanos(number, random);
            if (service == LatencyModel.NEVER) {
                observer.task(call.schemes(), call.round(), number, now, now, -1);
                continue;
            }
            long start = busyUntil.length == 0 ? now : Math.max(now, busyUntil[slot]);
            long finish = Clock.plus(start, (long) Math.rint(service));
            if (busyUntil.length > 0) {
                busyUntil[slot] = finish;
            }
            if (finish - now <= tasks.timeLeft()) {
                replies.fill(slot, finish - now);
            }
            observer.task(call.schemes(), call.round(), number, now, start, finish);
        }
    }

    @Override
    void failed(Tasks tasks, Throwable failure) {
        tasks.call().block().result().completeExceptionally(failure);
    }
}
