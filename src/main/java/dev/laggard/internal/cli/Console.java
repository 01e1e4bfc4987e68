package dev.laggard.internal.cli;

import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.present.report.FindHint;
import dev.laggard.internal.present.report.Printout;
import dev.laggard.internal.results.folder.Folder;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Standard output, for results, and standard error, for everything else. */
public final class Console {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;
    private final boolean ownsProcess;
    private int statusWidth;

    /**
     * Wraps two streams.
     *
     * @param terminal whether standard error is one
     * @param ownsProcess whether the process ends with the command, which then need not stop its actors one by one
     */
    public Console(PrintWriter out, PrintWriter err, boolean terminal, boolean ownsProcess) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
        this.ownsProcess = ownsProcess;
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    boolean isTerminal() {
        return terminal;
    }

    boolean ownsProcess() {
        return ownsProcess;
    }

    synchronized void error(String message) {
        status("");
        err.println(message);
    }

    void note(String message) {
        error("note: " + message);
    }

    void warn(String message) {
        error("warning: " + message);
    }

    /** Rewrites the terminal's last line. */
    synchronized void status(String line) {
        if (statusWidth > 0 || !line.isEmpty()) {
            err.print(
                    "\r" + line + " ".repeat(Math.max(0, statusWidth - line.length())) + (line.isEmpty() ? "\r" : ""));
            err.flush();
        }
        statusWidth = line.length();
    }

    /** Prints a run's tables and its finding. */
    void show(RunFigures figures, Folder folder, Installation installation) {
        status("");
        Printout.lines(figures, new FindHint(program(), folder.scenario().toString(), installation.flags()))
                .forEach(out::println);
        out.println();
        out.println("Report: " + folder.report());
    }

    /** The launcher that started this process, as a shell in the working directory would find it. */
    private static String program() {
        Path here = Path.of("").toAbsolutePath();
        return Stream.ofNullable(System.getProperty("laggard.home"))
                .flatMap(home -> Stream.of(Path.of(home, "laggard"), Path.of(home, "bin", "laggard")))
                .filter(Files::isRegularFile)
                .map(file -> file.toAbsolutePath().normalize())
                .map(file -> file.startsWith(here) ? Path.of(".").resolve(here.relativize(file)) : file)
                .map(Path::toString)
                .findFirst()
                .orElse("laggard");
    }
}
