package dev.laggard.internal.engine.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.TypedActorContext;
import dev.laggard.internal.engine.lane.Decode;
import dev.laggard.internal.engine.lane.Rounds;
import dev.laggard.internal.engine.rows.Decoded;
import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.training.Descent;
import dev.laggard.internal.model.wrong.WrongReplies;
import dev.laggard.internal.scenario.plan.Point;
import java.util.Arrays;
import java.util.function.Consumer;

/** Reconstructs one scheme's outputs from whatever had arrived at the close, right or wrong, and scores them. */
public final class Decoder extends Actor<Decode> {

    private final ActorRef<Rounds.Command> coordinator;

    public Decoder(ActorRef<Rounds.Command> coordinator, Consumer<Throwable> failures) {
        super(failures);
        this.coordinator = coordinator;
    }

    @Override
    void on(Decode decode, TypedActorContext<Decode> context) {
        Decoded decoded = decode.scorer().score(decode.round(), decode.scheme(), replied -> decode(decode, replied));
        coordinator.tell(new Rounds.Scored(decode.round().key().round(), decoded));
    }

    private static Decoded decode(Decode decode, ReplySet[] replied) {
        Point point = decode.round().point();
        ReplySet[] trusted = replied;
        int[] lies = null;
        if (point.wrongReplies().isPresent()) {
            WrongReplies wrong = point.wrongReplies().get();
            WrongReplies.Harm[] harms = wrong.spoil(
                    decode.encoding(),
                    decode.repliers(),
                    decode.results(),
                    replied,
                    decode.round().key());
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
