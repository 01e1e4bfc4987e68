package dev.laggard.internal.run.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.laggard.internal.base.failure.Causes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One process that a run has started for its nodes: a local JVM, or a {@code --launch} command. It ends with the run. */
final class Launched {

    private static final int LAST_LINES = 6;
    private static final int LONGEST_LINE = 500;

    /** Text that may be part of a briefing, as it is or dumped by a command that echoes its input. */
    private static final Pattern ENCODED = Pattern.compile("[A-Za-z0-9+/=]{16,}");

    /** A command that waits in a queue reads no input, so a second shell ends it, with all that it began, if the run is killed. */
    private static final String WATCHDOG = """
        trap '' HUP INT TERM
        read -r _
        sleep 2
        end() {
          set -- "$1" $(cat /proc/"$1"/task/*/children 2>/dev/null || pgrep -P "$1")
          kill "$1"
          shift
          for child; do end "$child"; done
        }
        end "$1"
        """;

    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final @Nullable String command;
    private final Process process;
    private final @Nullable Process watchdog;
    private final Deque<String> lastWords = new ArrayDeque<>();
    private final Thread listener;
    private final Thread teller;

    /** The {@code command} is null for a local node. */
    Launched(ProcessBuilder builder, @Nullable String command, Briefing briefing) throws IOException {
        this.command = command;
        String line = briefing.line();
        process = builder.redirectErrorStream(true).start();
        watchdog = command == null
                ? null
                : new ProcessBuilder("sh", "-c", WATCHDOG, "laggard-watchdog", Long.toString(process.pid()))
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
        listener = start(() -> listen(line));
        teller = start(() -> tell(line));
    }

    private static Thread start(Runnable work) {
        Thread thread = new Thread(work, "laggard-launched");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void tell(String briefing) {
        try {
            process.getOutputStream().write((briefing + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
        } catch (IOException itHasEnded) {
            // Its last words say why.
        }
    }

    private void listen(String briefing) {
        String secret = briefing.substring(0, Math.min(briefing.length(), 1 << 12));
        try (BufferedReader output = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                String start = line.substring(0, Math.min(line.length(), LONGEST_LINE));
                if (!line.isBlank()
                        && !line.contains(Briefing.PREFIX)
                        && ENCODED.matcher(start).results().noneMatch(part -> secret.contains(part.group()))) {
                    keep(start.replaceAll("\\p{Cntrl}", " "));
                }
            }
        } catch (IOException itHasEnded) {
            // What was heard stands.
        }
    }

    private synchronized void keep(String line) {
        lastWords.add(line);
        if (lastWords.size() > LAST_LINES) {
            lastWords.remove();
        }
    }

    boolean isCommand() {
        return command != null;
    }

    /** Once it has ended, its number may go to another process, which the watchdog must not find. */
    boolean isAlive() {
        boolean alive = process.isAlive();
        if (!alive && watchdog != null) {
            watchdog.destroyForcibly();
        }
        return alive;
    }

    /** How it ended, with its last words. */
    String epitaph() {
        await(listener);
        synchronized (this) {
            return (command == null ? "A local node" : "The command " + Causes.quote(command)) + " ended with code "
                    + process.exitValue()
                    + (lastWords.isEmpty() ? ", and said nothing." : ". It said:\n  " + String.join("\n  ", lastWords));
        }
    }

    /** Nodes end when their input does. What is left soon after that is told to end, and then made to. */
    static void stop(List<Launched> all) {
        List<ProcessHandle> processes = all.stream()
                .filter(Launched::isAlive)
                .flatMap(each -> Stream.concat(Stream.of(each.process.toHandle()), each.process.descendants()))
                .toList();
        all.forEach(Launched::hangUp);
        for (Consumer<ProcessHandle> harder :
                List.<Consumer<ProcessHandle>>of(ProcessHandle::destroy, ProcessHandle::destroyForcibly)) {
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (System.nanoTime() < deadline && all.stream().anyMatch(Launched::isAlive)) {
                LockSupport.parkNanos(10_000_000);
            }
            processes.stream().filter(ProcessHandle::isAlive).forEach(harder);
        }
        for (Launched each : all) {
            each.process.onExit().join();
            each.isAlive();
            await(each.listener);
        }
    }

    /** A briefing that is still being written holds the pipe, which then closes only with the process. */
    private void hangUp() {
        try {
            if (command == null) {
                process.destroyForcibly();
            } else if (!teller.isAlive()) {
                process.getOutputStream().close();
            }
        } catch (IOException itHasEnded) {
            // That was the aim.
        }
    }

    private static void await(Thread thread) {
        try {
            thread.join(PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
