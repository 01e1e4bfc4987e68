package dev.laggard.internal.run.cluster;

import akka.cluster.Member;
import java.util.Locale;

/** What a member is to its cluster. */
public enum Role {
    /** A standing node, which the others go on asking after when it is gone. */
    NODE,
    /** A node that ends with the run that started it. */
    LOCAL_NODE,
    SUBMITTER,
    /** A submitter on the wall clock, whose run cannot replace a node. */
    LIVE_SUBMITTER;

    String akkaName() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isOf(Member member) {
        return member.hasRole(akkaName());
    }
}
