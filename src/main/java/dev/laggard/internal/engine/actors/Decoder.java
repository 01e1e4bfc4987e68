package dev.laggard.internal.engine.actors;

import akka.actor.typed.ActorRef;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.rows.ClosedRound;
import dev.laggard.internal.engine.rows.Decoded;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.training.Descent;
import dev.laggard.internal.model.wrong.WrongReplies;
import dev.laggard.internal.scenario.plan.Point;
import java.util.Arrays;
import java.util.function.Consumer;

/** Reconstructs one scheme's outputs from whatever had arrived at the close, right or wrong, and scores them. */
final class Decoder extends Actor<Decoder.Decode> {
    /**
     * One scheme's share of a closed round.
     *
     * @param descents where each slot's training stood before it, or no slots
     */
    record Decode(
            long serial,
            TrialBlock block,
            int scheme,
            BlockScheme.Encoding encoding,
            Sheet results,
            ClosedRound round,
            Descent[] descents,
            TaskObserver observer) {}

    private final ActorRef<Coordinator.Command> coordinator;

    Decoder(ActorRef<Coordinator.Command> coordinator, Consumer<Throwable> failures) {
        super(failures);
        this.coordinator = coordinator;
    }

    @Override
    void on(Decode decode) {
        Decoded decoded =
                decode.block().scorer().score(decode.round(), decode.scheme(), replied -> decode(decode, replied));
        coordinator.tell(new Coordinator.Scored(decode.serial(), decoded.descents()));
    }

    private static Decoded decode(Decode decode, ReplySet[] replied) {
        Point point = decode.block().point();
        ReplySet[] trusted = replied;
        int[] lies = {};
        if (point.wrongReplies().isPresent()) {
            WrongReplies wrong = point.wrongReplies().get();
            WrongReplies.Harm[] harms = wrong.spoil(
                    decode.encoding(),
                    decode.results(),
                    replied,
                    decode.block().roundKey(decode.round().number()));
            decode.observer().lies(decode.round().number(), decode.scheme(), harms[0].lies());
            trusted = wrong.trusted(replied, harms);
            lies = Arrays.stream(harms)
                    .mapToInt(harm -> harm.lies().cardinality())
                    .toArray();
        }
        Decoding decoding = decode.encoding().decode(decode.results(), trusted).summed(point.outputs());
        return new Decoded(decoding, lies, step(decode, decoding));
    }

    /** A scheme that knows nothing of any row takes no step. */
    private static Descent[] step(Decode decode, Decoding decoding) {
        Point point = decode.block().point();
        Descent[] after = new Descent[decode.descents().length];
        for (int slot = 0; slot < after.length; slot++) {
            boolean blind = decoding.missing()[slot].cardinality() == point.batch();
            after[slot] = point.training()
                    .orElseThrow()
                    .after(
                            decode.descents()[slot],
                            decode.round().number(),
                            blind ? null : decoding.estimates().column(slot));
        }
        return after;
    }
}
