package dev.laggard.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The manual's rules for one trial under a built-in policy, one event at a time, with no actors, and a scan wherever something is looked
 * for. It shares nothing with the engine but the order in which random numbers are used.
 */
public final class PolicyModel {

    /** The deadline is negative if there is none, and a negative gap starts the next round at the close. */
    public record Rules(
            int servers, int[] homes, int waitFor, long deadline, IntToLongFunction gapAfter, boolean cancelLate) {}

    /**
     * A route, and a backup or "".
     *
     * @param count the attempts of a hedge or a retry, or the copies of a mending
     * @param share a hedge's budget, or a speculation's quantile
     * @param second a retry's backoff, or a speculation's multiplier
     */
    public record Choice(
            String route,
            int pool,
            int choices,
            String backup,
            boolean cancel,
            long after,
            int count,
            double share,
            double second) {}

    /** The nanoseconds of a server's nth attempt in a round, which is at this task. */
    public interface Times {
        double nanos(int round, int server, int nth, int task);
    }

    public record Result(int replies, int attempts, long nanos, long start, long busy) {}

    private enum When {
        REPLY,
        CLOSE,
        TIMER,
        RESUME,
        STALL,
        START
    }

    private record Event(long time, When when, long order, Runnable action, Task owner) {}

    private static final class Round {
        final List<Task> tasks = new ArrayList<>();
        final List<Attempt> attempts = new ArrayList<>();
        final List<Long> durations = new ArrayList<>();
        int number;
        long start;
        long close = -1;
        long busy;
    }

    private static final class Task {
        final List<Attempt> attempts = new ArrayList<>();
        Round round;
        int number;
        boolean answered;
        boolean copied;
        int timeouts;

        boolean isOpen() {
            return !answered && round.close < 0;
        }

        boolean wasSentTo(int server) {
            return attempts.stream().anyMatch(attempt -> attempt.server == server);
        }
    }

    private static final class Attempt {
        Task task;
        int server;
        long id;
        long sent;
        long nanos;
        long begun = -1;
        boolean outstanding = true;
        boolean lost;
        List<Attempt> tie = List.of();
    }

    private final Rules rules;
    private final Choice policy;
    private final Times times;
    private final IntPredicate isNearOutput;
    private final RandomGenerator random;
    private final List<Round> rounds = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final List<Attempt> all = new ArrayList<>();
    private final List<Task> waiting = new ArrayList<>();
    private final Map<Integer, Long> idleSince = new TreeMap<>();
    private final Set<Integer> paused = new HashSet<>();

    private int roundsWanted;
    private long now;
    private long timers;
    private int nextInTurn;
    private int placed;
    private int hedges;

    public PolicyModel(Rules rules, Choice policy, Times times, IntPredicate isNearOutput, RandomGenerator random) {
        this.rules = rules;
        this.policy = policy;
        this.times = times;
        this.isNearOutput = isNearOutput;
        this.random = random;
        IntStream.range(0, rules.servers()).forEach(server -> idleSince.put(server, 0L));
    }

    public List<Result> play(int count) {
        roundsWanted = count;
        at(0, When.START, 0, this::start);
        while (!events.isEmpty()) {
            Event next = Collections.min(
                    events,
                    Comparator.comparingLong(Event::time)
                            .thenComparing(Event::when)
                            .thenComparingLong(Event::order));
            events.remove(next);
            now = next.time();
            next.action().run();
            events.removeIf(event -> event.owner() != null && !event.owner().isOpen());
            if (next.when() != When.STALL && rules.deadline() < 0) {
                at(now, When.STALL, 0, this::closeHopeless);
            }
        }
        return rounds.stream()
                .map(round -> new Result(
                        replies(round), round.attempts.size(), round.close - round.start, round.start, round.busy))
                .toList();
    }

    private void at(long time, When when, long order, Runnable action) {
        events.add(new Event(time, when, order, action, null));
    }

    private void after(Task task, long nanos, Runnable action) {
        events.add(new Event(now + nanos, When.TIMER, timers++, action, task));
    }

    private void start() {
        Round round = new Round();
        round.number = rounds.size();
        round.start = now;
        rounds.add(round);
        for (int number = 0; number < rules.homes().length; number++) {
            Task task = new Task();
            task.round = round;
            task.number = number;
            round.tasks.add(task);
        }
        round.tasks.forEach(this::place);
        if (rules.deadline() >= 0) {
            at(now + rules.deadline(), When.CLOSE, round.number, () -> close(round));
        }
        long gap = rules.gapAfter().applyAsLong(round.number);
        if (gap >= 0 && rounds.size() < roundsWanted) {
            at(now + gap, When.START, 0, this::start);
        }
    }

    private void close(Round round) {
        if (round.close < 0) {
            round.close = now;
            round.attempts.stream()
                    .filter(attempt -> attempt.lost || rules.cancelLate())
                    .forEach(this::cancel);
            if (rules.gapAfter().applyAsLong(round.number) < 0 && rounds.size() < roundsWanted) {
                at(now, When.START, 0, this::start);
            }
        }
    }

    /** A task in the queue may yet be sent while anything at all is under way. */
    private void closeHopeless() {
        boolean quiet = all.stream().noneMatch(PolicyModel::isAtServer)
                && events.stream().allMatch(event -> event.owner() == null)
                && rounds.stream()
                        .flatMap(round -> round.tasks.stream())
                        .noneMatch(task -> copyDue(task) < Long.MAX_VALUE);
        List<Round> open = rounds.stream().filter(round -> round.close < 0).toList();
        open.stream()
                .filter(round -> round.tasks.stream()
                        .filter(Task::isOpen)
                        .noneMatch(task -> waiting.contains(task)
                                || copyDue(task) < Long.MAX_VALUE
                                || task.attempts.stream().anyMatch(PolicyModel::isAtServer)
                                || events.stream().anyMatch(event -> event.owner() == task)))
                .findFirst()
                .or(() -> open.stream().filter(round -> quiet).findFirst())
                .ifPresent(round -> at(now, When.CLOSE, round.number, () -> close(round)));
    }

    private static boolean isAtServer(Attempt attempt) {
        return attempt.outstanding && !attempt.lost;
    }

    private static int replies(Round round) {
        return (int) round.tasks.stream().filter(task -> task.answered).count();
    }

    private int load(int server) {
        return (int) all.stream()
                .filter(attempt -> attempt.server == server && attempt.outstanding)
                .count();
    }

    private Optional<Attempt> head(int server) {
        return all.stream()
                .filter(attempt -> attempt.server == server && isAtServer(attempt))
                .findFirst();
    }

    private void send(Task task, int server, List<Attempt> tie) {
        List<Attempt> earlier = task.round.attempts.stream()
                .filter(other -> other.server == server)
                .toList();
        double nanos = times.nanos(task.round.number, server, earlier.size(), task.number);
        Attempt attempt = new Attempt();
        attempt.task = task;
        attempt.server = server;
        attempt.id = all.size();
        attempt.sent = now;
        attempt.nanos = (long) nanos;
        attempt.lost = Double.isInfinite(nanos) || earlier.stream().anyMatch(other -> other.lost);
        attempt.tie = tie;
        if (head(server).isEmpty()) {
            paused.remove(server);
        }
        Stream.of(tie, all, task.attempts, task.round.attempts).forEach(list -> list.add(attempt));
        idleSince.remove(server);
        if (policy.backup().equals("retry")) {
            after(task, policy.after(), () -> expire(attempt));
        }
        watch(task.round);
        if (!paused.contains(server)) {
            serve(server);
        }
    }

    private void serve(int server) {
        head(server).filter(attempt -> attempt.begun < 0).ifPresent(attempt -> {
            paused.remove(server);
            attempt.begun = now;
            at(now + attempt.nanos, When.REPLY, attempt.id, () -> finish(attempt));
            attempt.tie.stream().filter(twin -> twin != attempt).forEach(this::cancel);
        });
    }

    private void finish(Attempt attempt) {
        if (!attempt.outstanding) {
            return;
        }
        Task task = attempt.task;
        attempt.outstanding = false;
        task.round.busy += attempt.nanos;
        if (task.isOpen()) {
            task.answered = true;
            task.round.durations.add(now - attempt.sent);
            if (policy.cancel() && !policy.backup().isEmpty()) {
                task.attempts.forEach(this::cancel);
            }
            watch(task.round);
            if (replies(task.round) == Math.min(rules.waitFor(), task.round.tasks.size())) {
                at(now, When.CLOSE, task.round.number, () -> close(task.round));
            }
        }
        free(attempt.server);
        serve(attempt.server);
    }

    private void cancel(Attempt attempt) {
        if (!attempt.outstanding) {
            return;
        }
        int server = attempt.server;
        attempt.outstanding = false;
        if (attempt.begun >= 0) {
            attempt.task.round.busy += now - attempt.begun;
            paused.add(server);
        }
        head(server)
                .filter(next -> paused.contains(server))
                .ifPresent(next -> at(now, next.nanos == 0 ? When.REPLY : When.RESUME, next.id, () -> {
                    if (next.outstanding) {
                        serve(server);
                    }
                }));
        free(server);
    }

    private void free(int server) {
        if (load(server) == 0) {
            after(null, 0, () -> {
                if (load(server) == 0 && idleSince.putIfAbsent(server, now) == null) {
                    after(null, 0, this::deal);
                }
            });
        }
    }

    private void place(Task task) {
        placed++;
        route(task);
        if (policy.backup().equals("hedge")) {
            hedge(task, policy.count() - 1, rules.servers() - 1);
        }
        if (policy.backup().equals("mend") && isNearOutput.test(task.number)) {
            after(
                    task,
                    policy.after(),
                    () -> IntStream.range(0, Math.min(policy.count(), rules.servers() - 1))
                            .forEach(copy -> route(task)));
        }
    }

    private void hedge(Task task, int chances, int servers) {
        if (chances == 0 || servers == 0) {
            return;
        }
        Runnable chance = () -> {
            boolean affordable = hedges + 1 <= policy.share() * placed;
            if (affordable) {
                hedges++;
                route(task);
            }
            hedge(task, chances - 1, servers - (affordable ? 1 : 0));
        };
        if (policy.after() == 0 && chances < policy.count() - 1) {
            chance.run();
        } else {
            after(task, policy.after(), chance);
        }
    }

    private void expire(Attempt attempt) {
        Task task = attempt.task;
        if (attempt.outstanding) {
            task.attempts.forEach(this::cancel);
            if (++task.timeouts < policy.count()) {
                after(task, (long) policy.second() << (task.timeouts - 1), () -> route(task));
            }
        }
    }

    private long copyDue(Task task) {
        List<Long> known = task.round.durations.stream().sorted().toList();
        boolean may = policy.backup().equals("speculate")
                && task.isOpen()
                && !task.copied
                && !task.attempts.isEmpty()
                && known.size() >= Math.max(1, (int) (policy.share() * task.round.tasks.size()));
        return may
                ? task.attempts.get(0).sent + Math.round(policy.second() * known.get(known.size() / 2))
                : Long.MAX_VALUE;
    }

    private void watch(Round round) {
        round.tasks.stream()
                .mapToLong(this::copyDue)
                .filter(due -> due < Long.MAX_VALUE)
                .min()
                .ifPresent(due -> after(null, Math.max(0, due - now), () -> copyThoseDue(round)));
    }

    private void copyThoseDue(Round round) {
        Optional<Attempt> first = round.attempts.stream()
                .filter(attempt -> copyDue(attempt.task) <= now)
                .findFirst();
        first.ifPresent(attempt -> {
            attempt.task.copied = true;
            route(attempt.task);
            copyThoseDue(round);
            watch(round);
        });
    }

    private List<Integer> pool(Task task) {
        int size = Math.min(policy.pool(), rules.servers());
        return IntStream.range(0, size)
                .mapToObj(i -> (rules.homes()[task.number] + i * rules.servers() / size) % rules.servers())
                .toList();
    }

    private void route(Task task) {
        List<Integer> untried =
                pool(task).stream().filter(server -> !task.wasSentTo(server)).toList();
        switch (policy.route()) {
            case "fixed" -> sendToLeast(task, task.attempts.isEmpty() ? untried.subList(0, 1) : untried);
            case "random" -> sendToLeast(task, sample(task, 1));
            case "round-robin" ->
                untried.stream()
                        .min(Comparator.comparingInt(server -> Math.floorMod(server - nextInTurn, rules.servers())))
                        .ifPresent(server -> {
                            nextInTurn = server + 1;
                            send(task, server, new ArrayList<>());
                        });
            case "least-loaded" ->
                sendToLeast(
                        task,
                        Math.min(policy.pool(), policy.choices()) >= rules.servers()
                                ? anyLeast(untried)
                                : sample(task, policy.choices()));
            case "tied" -> {
                List<Attempt> tie = new ArrayList<>();
                for (int server : sample(task, policy.choices())) {
                    if (tie.stream().allMatch(twin -> twin.begun < 0)) {
                        send(task, server, tie);
                    }
                }
            }
            default -> {
                if (!untried.isEmpty()) {
                    waiting.add(task);
                    deal();
                }
            }
        }
    }

    private void sendToLeast(Task task, List<Integer> servers) {
        if (!servers.isEmpty()) {
            send(task, Collections.min(servers, Comparator.comparingInt(this::load)), new ArrayList<>());
        }
    }

    private List<Integer> anyLeast(List<Integer> servers) {
        int least = servers.stream().mapToInt(this::load).min().orElse(0);
        List<Integer> tied = servers.stream()
                .filter(server -> load(server) == least)
                .sorted()
                .toList();
        return tied.isEmpty() ? tied : List.of(tied.get(random.nextInt(tied.size())));
    }

    private List<Integer> sample(Task task, int count) {
        List<Integer> left = new ArrayList<>(pool(task));
        List<Integer> drawn = new ArrayList<>();
        while (!left.isEmpty() && drawn.size() < count) {
            Collections.swap(left, random.nextInt(left.size()), left.size() - 1);
            Optional.of(left.remove(left.size() - 1))
                    .filter(server -> !task.wasSentTo(server))
                    .ifPresent(drawn::add);
        }
        return drawn;
    }

    private void deal() {
        for (int server : idleSince.keySet().stream()
                .sorted(Comparator.comparingLong(idleSince::get))
                .toList()) {
            waiting.stream()
                    .filter(task -> task.isOpen()
                            && !task.wasSentTo(server)
                            && pool(task).contains(server))
                    .findFirst()
                    .ifPresent(task -> {
                        waiting.remove(task);
                        send(task, server, new ArrayList<>());
                    });
        }
    }
}
