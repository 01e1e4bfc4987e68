package dev.laggard.internal.engine.rows;

import dev.laggard.internal.model.tasks.ReplySet;
import java.util.function.Function;

/** What a decoder does with a closed round. */
public interface Scorer {
    /** Only decodes, for rounds that are run again to fill the queues or to take their steps. */
    Scorer NONE = (round, scheme, decoder) -> decoder.apply(round.replySets());

    /**
     * Judges one scheme in each slot of a round.
     *
     * @param decoder reconstructs the outputs from any of the replies that came, as often as it is asked
     * @return the last that the decoder gave
     */
    Decoded score(ClosedRound round, int scheme, Function<ReplySet[], Decoded> decoder);
}
