package dev.laggard.internal.engine.lane;

import dev.laggard.internal.engine.rows.ClosedRound;
import dev.laggard.internal.engine.rows.Decoded;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.training.Descent;
import dev.laggard.internal.scenario.plan.Point;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Makes a round's tasks of its inputs, for a group of schemes. It also keeps where each slot's training stands. */
public final class Encoder {

    /** A round's outputs as they should be, and the tasks that the schemes made of its inputs. */
    public record Encoded(ClosedRound.Truth truth, Orders.Encoded orders) {}

    private final Point point;
    private final SchemeGroup group;
    private final int slots;
    private Descent @Nullable [] descents;

    public Encoder(TrialBlock block, SchemeGroup group) {
        point = block.point();
        this.group = group;
        slots = block.slots();
        point.training()
                .ifPresent(training ->
                        descents = Collections.nCopies(slots, training.start()).toArray(Descent[]::new));
    }

    public Encoded encode(BlockScheme.RoundKey key) {
        RoundInputs drawn = RoundInputs.draw(point, key, slots);
        double[][] parameters = descents == null
                ? null
                : Arrays.stream(descents).map(Descent::parameters).toArray(double[][]::new);
        ClosedRound.Truth truth = drawn.truth(parameters);
        BlockScheme.Encoding[] encodings = new BlockScheme.Encoding[group.schemes().length];
        for (int i = 0; i < encodings.length; i++) {
            encodings[i] = point.schemes().get(group.schemes()[i]).scheme().encode(drawn.inputs(), key);
        }
        return new Encoded(truth, new Orders.Encoded(encodings, parameters));
    }

    /** Null without training. */
    public Descent @Nullable [] descents() {
        return descents;
    }

    /** Takes any step of training that a round's decoding has brought. */
    public void follow(Decoded decoded) {
        descents = decoded.descents();
    }
}
