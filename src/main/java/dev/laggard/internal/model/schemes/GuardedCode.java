package dev.laggard.internal.model.schemes;

import dev.laggard.coding.Assignment;
import dev.laggard.coding.Batch;
import dev.laggard.coding.Code;
import dev.laggard.coding.Exactness;
import dev.laggard.coding.JobSize;
import dev.laggard.coding.Task;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.model.tasks.BlockScheme;
import java.util.List;
import java.util.Optional;

/** A {@link Code} whose faults fail the run under its name. */
public record GuardedCode(String name, Code code) implements Code, BlockScheme.Design {
    @Override
    public Assignment assign(Batch batch) {
        int length = batch.inputs()[0].length;
        Assignment assignment = Failure.guard(name, () -> code.assign(batch));
        List<Task> tasks = assignment.tasks();
        for (int number = 0; number < tasks.size(); number++) {
            requireReal(tasks.get(number), number, batch.servers(), length);
        }
        return assignment;
    }

    private void requireReal(Task task, int number, int servers, int length) {
        if (task.server() < 0 || task.server() >= servers) {
            throw new Failure(name + " gave task " + number + " to server " + task.server()
                    + ". The servers are numbered from 0 to " + (servers - 1) + ".");
        }
        for (int term = 0; term < task.terms(); term++) {
            double[] input = task.input(term);
            if (input == null || input.length != length) {
                throw new Failure(name + " gave " + (input == null ? "null" : Numbers.count(input.length, "number"))
                        + " as an input of task " + number + ". It must give " + Numbers.grouped(length)
                        + ", as in an input.");
            }
        }
    }

    @Override
    public void check(JobSize size) {
        Failure.guardCheck(name, () -> code.check(size));
    }

    @Override
    public double bytes(JobSize size) {
        double bytes = Failure.guard(name, () -> code.bytes(size));
        if (!(bytes >= 0)) {
            throw new Failure(name + " gave " + bytes + " as the bytes of a round.");
        }
        return bytes;
    }

    @Override
    public Optional<Exactness> exactness(JobSize size) {
        return Failure.guard(name, () -> code.exactness(size));
    }

    @Override
    public BlockScheme sized(BlockScheme.Size size) {
        check(size);
        return new AssignedScheme(this, size);
    }
}
