package dev.laggard.internal.run.cluster;

import java.util.Arrays;
import java.util.Comparator;

/**
 * A cluster as one member sees it, and the rule for which of two clusters leaves and joins the other.
 *
 * @param members Akka's unique number of each, and none if the member has yet to join
 * @param nodes how many standing nodes can be reached
 * @param live whether it has a run on the wall clock
 * @param firstAddress the member's address that sorts first
 */
record ClusterView(long[] members, int nodes, boolean submitter, boolean live, String firstAddress) {
    /** The greater one stays. */
    static final Comparator<ClusterView> RANK = Comparator.comparing(ClusterView::live)
            .thenComparing(ClusterView::holdsRun)
            .thenComparingInt(ClusterView::nodes)
            .thenComparing(ClusterView::submitter)
            .thenComparing(ClusterView::firstAddress, Comparator.reverseOrder());

    boolean exists() {
        return members.length > 0;
    }

    boolean has(long member) {
        return Arrays.stream(members).anyMatch(each -> each == member);
    }

    /** Whether it would cost a run its nodes if the members left. A submitter alone loses nothing by moving. */
    boolean holdsRun() {
        return live || (submitter && nodes > 0);
    }

    /** Views that share a member are of one cluster, whose news has not yet reached everybody. */
    boolean givesWayTo(ClusterView other) {
        return !live && other.exists() && Arrays.stream(members).noneMatch(other::has) && RANK.compare(this, other) < 0;
    }
}
