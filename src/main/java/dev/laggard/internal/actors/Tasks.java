package dev.laggard.internal.actors;

import dev.laggard.internal.clock.Clock;
import dev.laggard.internal.latency.Luck;
import java.util.function.IntFunction;

/**
 * What a server is asked to compute: for each slot in {@code slots}, one input for each of the call's schemes.
 *
 * @param timeLeft the nanoseconds to the deadline. Nodes share no clock, so this is not an instant
 * @param envelopes gives a server the empty letter for its replies
 */
public record Tasks(Call call, long slots, long timeLeft, Inputs inputs, IntFunction<Replies> envelopes) {
    /** The coded inputs. On the virtual clock they are read off the encoder's curve when needed, and never stored. */
    public interface Inputs {
        /** Writes a server's input for every slot, for one of the call's schemes. */
        void read(int scheme, int server, double[] into);
    }

    /**
     * What all the tasks of one round share.
     *
     * @param schemes the numbers of the point's schemes that share this timeline
     * @param epoch changes when a trial begins, which finds every server idle
     * @param serial changes with each round, so that a late reply is known for one
     */
    public record Call(
            Block block,
            int[] schemes,
            int round,
            long epoch,
            long serial,
            Luck.InRound[] luck,
            Clock<Replies> clock) {}

    /** A server's input for a call of one scheme and one slot. */
    public double[] inputFor(int server) {
        double[] input = new double[call.block().point().workload().inputLength()];
        inputs.read(0, server, input);
        return input;
    }

    /** Tasks for one scheme and one slot that share nothing with the sender, so that any thread may take them. */
    public static Tasks alone(Call call, long timeLeft, double[] input) {
        int outputLength = call.block().point().workload().outputLength();
        return new Tasks(
                call,
                1,
                timeLeft,
                (scheme, server, into) -> System.arraycopy(input, 0, into, 0, input.length),
                server -> new Replies(server, 1, 1, outputLength).reset(call.serial()));
    }
}
