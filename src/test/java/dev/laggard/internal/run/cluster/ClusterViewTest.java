package dev.laggard.internal.run.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ClusterViewTest {
    private static ClusterView view(long member, int nodes, boolean submitter, boolean live) {
        return new ClusterView(new long[] {member}, nodes, submitter, live, "10.0.0." + member);
    }

    private static ClusterView any(long member, Random random) {
        int kind = random.nextInt(3);
        return view(member, random.nextInt(4), kind > 0, kind > 1);
    }

    @Property(seed = "12")
    void justOneOfTwoClustersGivesWayAndNeverARunToAnIdleOne(@ForAll long seed) {
        Random random = new Random(seed);
        ClusterView one = any(1, random);
        ClusterView other = any(2, random);
        int leaving = (one.givesWayTo(other) ? 1 : 0) + (other.givesWayTo(one) ? 1 : 0);
        assertThat(leaving).isEqualTo(one.live() && other.live() ? 0 : 1);
        assertThat(one.givesWayTo(other) && one.holdsRun() && !other.holdsRun()).isFalse();
    }

    @Test
    void aLiveRunStaysAndThenARunAndThenMoreNodesAndThenTheFirstAddress() {
        assertThat(view(1, 3, true, false).givesWayTo(view(2, 1, true, true))).isTrue();
        assertThat(view(1, 3, false, false).givesWayTo(view(2, 1, true, false))).isTrue();
        assertThat(view(1, 1, false, false).givesWayTo(view(2, 2, false, false)))
                .isTrue();
        assertThat(view(2, 2, false, false).givesWayTo(view(1, 2, false, false)))
                .isTrue();
    }

    /** Nodes do not ask after submitters, nor submitters after their local nodes, so only these can move. */
    @Test
    void aSubmitterAloneGoesToTheNodesAndALocalNodeToItsSubmitter() {
        assertThat(view(1, 0, true, false).givesWayTo(view(2, 1, false, false))).isTrue();
        assertThat(view(1, 0, false, false).givesWayTo(view(2, 0, true, false))).isTrue();
    }

    @Test
    void nobodyLeavesForItsOwnClusterOrForOneThatDoesNotExistYet() {
        ClusterView own = view(2, 1, false, false);
        assertThat(own.givesWayTo(new ClusterView(new long[] {1, 2}, 2, true, false, "10.0.0.1")))
                .isFalse();
        assertThat(view(2, 0, false, false).givesWayTo(new ClusterView(new long[0], 0, false, false, "")))
                .isFalse();
    }
}
