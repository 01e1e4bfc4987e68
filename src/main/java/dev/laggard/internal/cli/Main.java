package dev.laggard.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.results.folder.Platform;
import dev.laggard.settings.BadInputException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code laggard} command. */
@Command(
        name = "laggard",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        usageHelpWidth = 100,
        description = "Simulates coded computing: which scheme, how many servers, and what deadline?",
        footer = {
            "",
            "Try: laggard run simulations/quickstart.conf",
            "Exit codes: 0 done, 1 the run failed, 2 bad input."
        })
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.ai.djl", "error");
        Console console = new Console(
                stream(FileDescriptor.out), stream(FileDescriptor.err), Boolean.getBoolean("laggard.terminal"), true);
        System.exit(run(console, arguments));
    }

    /** Runs a command, and gives its exit code. */
    public static int run(Console console, String... arguments) {
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("run", RunCommand::new);
        commands.put("find", FindCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("list", ListCommand::new);
        commands.put("fit", FitCommand::new);
        commands.put("replay", ReplayCommand::new);
        commands.put("report", ReportCommand::new);
        commands.put("plot", PlotCommand::new);
        commands.put("table", TableCommand::new);
        commands.put("node", NodeCommand::new);
        // Reading a command's annotations is slow, so a known command is the only one read.
        if (arguments.length > 0 && commands.containsKey(arguments[0])) {
            commands.keySet().retainAll(Set.of(arguments[0]));
        }
        CommandLine line = new CommandLine(new Main());
        commands.forEach((name, maker) -> {
            Subcommand command = maker.get();
            command.console = console;
            line.addSubcommand(name, command);
        });
        line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setOut(console.out())
                .setErr(console.err());
        line.setParameterExceptionHandler((e, given) -> misused(console, e));
        line.setExecutionExceptionHandler((e, command, parsed) -> failed(console, e));
        try {
            return line.execute(arguments);
        } catch (Error e) {
            return failed(console, e);
        } finally {
            console.out().flush();
        }
    }

    private static int misused(Console console, ParameterException mistake) {
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        console.error(String.valueOf(mistake.getMessage()).replaceFirst("^Error: ", ""));
        if (!CommandLine.UnmatchedArgumentException.printSuggestions(mistake, console.err())
                && command.parent() == null) {
            mistake.getCommandLine().usage(console.err());
        } else {
            console.error("See `" + command.qualifiedName() + " --help`.");
        }
        return BAD_INPUT;
    }

    static int failed(Console console, Throwable failure) {
        console.error(Causes.of(failure));
        if (Boolean.getBoolean("laggard.debug")) {
            failure.printStackTrace(console.err());
        }
        return failure instanceof BadInputException ? BAD_INPUT : FAILED;
    }

    private static PrintWriter stream(FileDescriptor descriptor) {
        return new PrintWriter(new FileOutputStream(descriptor), true, UTF_8);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Laggard " + Platform.version()};
        }
    }
}
