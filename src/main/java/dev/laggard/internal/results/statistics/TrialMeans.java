package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.function.DoubleConsumer;

/**
 * Averages each trial's rounds. They are not independent, so every interval is over the trials' means. What it keeps is the trial under
 * way, of which a span may have only some rounds.
 */
final class TrialMeans implements Part {

    private final int rounds;
    private final DoubleConsumer means;
    private final Sum open = new Sum();

    TrialMeans(int rounds, DoubleConsumer means) {
        this.rounds = rounds;
        this.means = means;
    }

    void add(double value) {
        if (rounds == 1) {
            means.accept(value);
        } else {
            open.add(value);
            endIfWhole();
        }
    }

    private void endIfWhole() {
        if (open.count() == rounds) {
            means.accept(open.mean());
            open.clear();
        }
    }

    @Override
    public void write(Output out) {
        open.write(out);
    }

    @Override
    public void merge(Input in) {
        open.merge(in);
        endIfWhole();
    }
}
