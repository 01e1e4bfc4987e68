package dev.laggard.internal.model.schemes;

import dev.laggard.coding.Scheme;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Shape;
import dev.laggard.internal.model.tasks.Sheet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A user's scheme. It is given copies, one slot at a time, and its faults fail the run under its name. */
public record GuardedScheme(String name, Scheme scheme) implements Scheme, BlockScheme.Design {
    @Override
    public double[][] encode(double[][] inputs, int servers) {
        Shape shape = new Shape(name, "task", servers, "server", inputs[0].length, "an input");
        double[][] tasks = Failure.guard(name, () -> scheme.encode(inputs, servers));
        shape.requireAll(tasks);
        return tasks;
    }

    @Override
    public double[] @Nullable [] decode(double[] @Nullable [] replies, int batch) {
        return Failure.guard(name, () -> scheme.decode(replies, batch));
    }

    @Override
    public BlockScheme sized(BlockScheme.Size size) {
        return new Sized(this, size);
    }

    private record Sized(GuardedScheme plugin, Size size) implements BlockScheme {
        @Override
        public Encoding encode(Sheet inputs, RoundKey roundKey) {
            Sheet tasks = Sheet.zeros(size.servers(), inputs.slots(), inputs.width());
            for (int slot = 0; slot < inputs.slots(); slot++) {
                tasks.put(slot, plugin.encode(inputs.vectors(slot), size.servers()));
            }
            return new Encoding() {
                @Override
                public Roster roster() {
                    return new Roster.Even(size.servers(), 1);
                }

                @Override
                public void input(int task, int term, double[] into) {
                    System.arraycopy(tasks.rows()[task], 0, into, 0, tasks.rowLength());
                }

                @Override
                public Decoding decode(Sheet results, ReplySet[] replySets) {
                    Sheet estimates = Sheet.zeros(size.batch(), results.slots(), results.width());
                    BitSet[] missing = new BitSet[results.slots()];
                    Arrays.setAll(missing, slot -> collect(results, slot, replySets[slot].answered(), estimates));
                    return Decoding.withoutCurve(estimates, missing, replySets, roster());
                }
            };
        }

        /** Decodes one slot, and gives the inputs that have no output. */
        private BitSet collect(Sheet results, int slot, BitSet answered, Sheet estimates) {
            double[] @Nullable [] outputs = plugin.decode(results.vectors(slot, answered), size.batch());
            new Shape(plugin.name(), "output", size.batch(), "input", results.width(), "a reply").require(outputs);
            return estimates.putKnown(slot, outputs);
        }

        @Override
        public Optional<Roster> roster() {
            return Optional.of(new Roster.Even(size.servers(), 1));
        }

        @Override
        public double workspace(int slots, int width) {
            return size.storedTasks(size.servers(), slots) + size.servers() * (24 + 8.0 * width);
        }
    }
}
