package dev.laggard.internal.model.schemes;

import dev.laggard.coding.Task;
import dev.laggard.internal.model.tasks.Roster;
import java.util.List;

/** The roster of a code's list of tasks. */
final class ListedRoster implements Roster {
    private final List<Task> tasks;

    /** Where each server's tasks begin in {@link #numbers}, and then where the last one's end. */
    private final int[] starts;

    private final int[] numbers;

    /** For tasks whose servers are known to exist. */
    ListedRoster(List<Task> tasks) {
        this.tasks = tasks;
        int servers = 0;
        for (Task task : tasks) {
            servers = Math.max(servers, task.server() + 1);
        }
        starts = new int[servers + 1];
        tasks.forEach(task -> starts[task.server() + 1]++);
        for (int server = 0; server < servers; server++) {
            starts[server + 1] += starts[server];
        }
        int[] next = starts.clone();
        numbers = new int[tasks.size()];
        for (int number = 0; number < numbers.length; number++) {
            numbers[next[tasks.get(number).server()]++] = number;
        }
    }

    @Override
    public int servers() {
        return starts.length - 1;
    }

    @Override
    public int tasks() {
        return numbers.length;
    }

    @Override
    public int count(int server) {
        return starts[server + 1] - starts[server];
    }

    @Override
    public int task(int server, int turn) {
        return numbers[starts[server] + turn];
    }

    @Override
    public double work(int task) {
        return tasks.get(task).work();
    }
}
