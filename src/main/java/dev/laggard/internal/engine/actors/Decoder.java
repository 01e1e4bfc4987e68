package dev.laggard.internal.engine.actors;

import akka.actor.typed.ActorRef;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.rows.ClosedRound;
import dev.laggard.internal.engine.rows.Decoded;
import dev.laggard.internal.engine.rows.Scorer;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.training.Descent;
import dev.laggard.internal.model.wrong.WrongReplies;
import dev.laggard.internal.scenario.plan.Point;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reconstructs one scheme's outputs from whatever had arrived at the close, right or wrong, and scores them. */
final class Decoder extends Actor<Decoder.Decode> {
    /**
     * One scheme's share of a closed round.
     *
     * @param descents where each slot's training stood before it, if it trains
     */
    record Decode(
            long serial,
            Scorer scorer,
            int scheme,
            BlockScheme.Encoding encoding,
            Sheet results,
            ClosedRound round,
            Descent @Nullable [] descents,
            TaskObserver observer) {}

    private final ActorRef<Coordinator.Command> coordinator;

    Decoder(ActorRef<Coordinator.Command> coordinator, Consumer<Throwable> failures) {
        super(failures);
        this.coordinator = coordinator;
    }

    @Override
    void on(Decode decode) {
        Decoded decoded = decode.scorer().score(decode.round(), decode.scheme(), replied -> decode(decode, replied));
        coordinator.tell(new Coordinator.Scored(decode.serial(), decoded.descents()));
    }

    private static Decoded decode(Decode decode, ReplySet[] replied) {
        Point point = decode.round().point();
        ReplySet[] trusted = replied;
        int[] lies = null;
        if (point.wrongReplies().isPresent()) {
            WrongReplies wrong = point.wrongReplies().get();
            WrongReplies.Harm[] harms = wrong.spoil(
                    decode.encoding(), decode.results(), replied, decode.round().key());
            decode.observer().lies(decode.round().key().round(), decode.scheme(), harms[0].lies());
            trusted = wrong.trusted(replied, harms);
            lies = Arrays.stream(harms)
                    .mapToInt(harm -> harm.lies().cardinality())
                    .toArray();
        }
        Decoding decoding = decode.encoding().decode(decode.results(), trusted).summed(point.outputs());
        return new Decoded(
                decoding, lies, decode.descents() == null ? null : step(decode, decode.descents(), decoding));
    }

    /** A scheme that knows nothing of any row takes no step. */
    private static Descent[] step(Decode decode, Descent[] before, Decoding decoding) {
        Point point = decode.round().point();
        Descent[] after = new Descent[before.length];
        for (int slot = 0; slot < after.length; slot++) {
            boolean blind = decoding.missing()[slot].cardinality() == point.batch();
            after[slot] = point.training()
                    .orElseThrow()
                    .after(
                            before[slot],
                            decode.round().key().round(),
                            blind ? null : decoding.estimates().column(slot));
        }
        return after;
    }
}
