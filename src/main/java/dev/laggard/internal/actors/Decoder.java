package dev.laggard.internal.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import dev.laggard.internal.coding.Scheme;
import dev.laggard.internal.coding.Score;
import dev.laggard.internal.coding.Sheet;
import dev.laggard.internal.coding.Turnout;
import dev.laggard.internal.scenario.Point;
import java.util.Arrays;

/** Reconstructs one scheme's outputs from whatever had arrived at the close, and scores them. */
final class Decoder extends Actor<Decoder.Decode> {
    /** A closed round. {@code durations} are each slot's nanoseconds from the start to the close. */
    record Decode(
            Block block,
            int round,
            Scheme.Encoding encoding,
            Sheet results,
            Turnout[] turnouts,
            long[] durations,
            Sheet truth) {}

    private final int scheme;
    private final ActorRef<Coordinator.Command> coordinator;

    private Decoder(int scheme, ActorRef<Coordinator.Command> coordinator) {
        this.scheme = scheme;
        this.coordinator = coordinator;
    }

    static Behavior<Decode> create(int scheme, ActorRef<Coordinator.Command> coordinator) {
        return new Decoder(scheme, coordinator);
    }

    @Override
    void on(Decode decode) {
        Scheme.Decoding decoding = decode.encoding().decode(decode.results(), decode.turnouts());
        Score[] scores = new Score[decode.block().slots()];
        Arrays.setAll(scores, slot -> score(decode, decoding, slot));
        coordinator.tell(new Coordinator.Scored(scheme, scores));
    }

    private static Score score(Decode decode, Scheme.Decoding decoding, int slot) {
        Block block = decode.block();
        Turnout turnout = decode.turnouts()[slot];
        boolean sampled =
                block.point().sampled() && decode.round() == 0 && block.firstTrial() + slot < Point.SAMPLED_TRIALS;
        return new Score(
                Score.mse(decoding.estimates(), decode.truth(), slot),
                Score.agreement(decoding.estimates(), decode.truth(), slot, decoding.missing()[slot]),
                turnout.answered().cardinality(),
                turnout.stragglers().cardinality(),
                decoding.longestRuns()[slot],
                decoding.missing()[slot].cardinality(),
                decode.durations()[slot] / 1e6,
                block.estimates() ? decoding.estimates().column(slot) : Score.NONE,
                block.estimates() ? decode.truth().column(slot) : Score.NONE,
                sampled ? Score.pattern(turnout, block.point().servers()) : "");
    }

    @Override
    void failed(Decode decode, Throwable failure) {
        decode.block().result().completeExceptionally(failure);
    }
}
