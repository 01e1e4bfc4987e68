package dev.laggard.support;

import java.util.Comparator;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/** The contract's rules for one scheme in one trial, one event at a time, with nothing shared with the engine. */
public final class PlainModel {
    public record Rules(
            String type,
            int servers,
            int batch,
            int degree,
            long after,
            String waitFor,
            long deadline,
            long interval,
            boolean cancel) {}

    public record Result(int replies, int stragglers, int longestRun, int missing, long nanos) {}

    private enum What {
        REPLY,
        HEDGE,
        DEADLINE
    }

    private record Event(long time, What what, int server) {}

    private final Rules rules;
    private final long[] freeAt;
    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingLong(Event::time).thenComparing(Event::what));
    private final Set<Integer> sent = new HashSet<>();
    private final Set<Integer> answered = new HashSet<>();

    public PlainModel(Rules rules) {
        this.rules = rules;
        freeAt = new long[rules.servers()];
    }

    /** Plays the next round, given each server's service time in milliseconds. */
    public Result round(int round, double[] millis) {
        long start = round * rules.interval();
        events.clear();
        sent.clear();
        answered.clear();
        events.add(new Event(start + rules.deadline(), What.DEADLINE, -1));
        if (rules.type().equals("hedged") && rules.after() < rules.deadline()) {
            events.add(new Event(start + rules.after(), What.HEDGE, -1));
        }
        IntStream.range(0, rules.type().matches("hedged|uncoded") ? rules.batch() : rules.servers())
                .forEach(server -> send(server, start, millis));
        long close = -1;
        while (!events.isEmpty() && (close < 0 || events.peek().time() == close)) {
            Event event = events.remove();
            if (event.what() == What.REPLY) {
                answered.add(event.server());
            } else if (event.what() == What.HEDGE && close < 0) {
                IntStream.range(0, rules.batch())
                        .filter(k -> !answered.contains(k) && rules.batch() + k < rules.servers())
                        .forEach(k -> send(rules.batch() + k, event.time(), millis));
            }
            if (close < 0 && (event.what() == What.DEADLINE || answered.equals(sent) || isMet())) {
                close = event.time();
            }
        }
        for (int server = 0; rules.cancel() && server < freeAt.length; server++) {
            freeAt[server] = Math.min(freeAt[server], close);
        }
        return new Result(answered.size(), sent.size() - answered.size(), longestRun(), missing(), close - start);
    }

    private void send(int server, long now, double[] millis) {
        sent.add(server);
        if (Double.isFinite(millis[server])) {
            freeAt[server] = Math.max(now, freeAt[server]) + Math.round(millis[server] * 1e6);
            events.add(new Event(freeAt[server], What.REPLY, server));
        }
    }

    private boolean isMet() {
        return switch (rules.waitFor()) {
            case "all" -> false;
            case "enough" -> !rules.type().matches("bacc|letcc") && missing() == 0;
            default -> answered.size() >= Integer.parseInt(rules.waitFor());
        };
    }

    private int missing() {
        return switch (rules.type()) {
            case "bacc", "letcc" -> answered.isEmpty() ? rules.batch() : 0;
            case "lagrange" -> answered.size() > (rules.batch() - 1) * rules.degree() ? 0 : rules.batch();
            default ->
                rules.batch()
                        - (int) answered.stream()
                                .map(server -> server % rules.batch())
                                .distinct()
                                .count();
        };
    }

    private int longestRun() {
        int longest = 0;
        int run = 0;
        for (int server = 0; server < rules.servers(); server++) {
            run = sent.contains(server) && !answered.contains(server) ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        return longest;
    }
}
