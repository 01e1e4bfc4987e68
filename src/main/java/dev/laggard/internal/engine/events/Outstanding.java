package dev.laggard.internal.engine.events;

import org.jspecify.annotations.Nullable;

/** The work that each server has been sent and has not finished, oldest first. Each server's is a ring, so that any can leave at no cost. */
final class Outstanding {

    private final @Nullable Job[] oldest;

    Outstanding(int servers) {
        oldest = new Job[servers];
    }

    boolean hasAny(int server) {
        return oldest[server] != null;
    }

    /** A server reports only of its oldest work. It is null if the work with this id has since been cancelled. */
    @Nullable
    Job find(int server, long id) {
        Job job = oldest[server];
        return job != null && job.id == id ? job : null;
    }

    void add(Job job) {
        Job first = oldest[job.server()];
        if (first == null) {
            oldest[job.server()] = job;
        } else {
            job.next = first;
            job.previous = first.previous;
            first.previous.next = job;
            first.previous = job;
        }
    }

    void remove(Job job) {
        if (job.equals(oldest[job.server()])) {
            oldest[job.server()] = job.next.equals(job) ? null : job.next;
        }
        job.previous.next = job.next;
        job.next.previous = job.previous;
        job.next = job;
        job.previous = job;
    }
}
