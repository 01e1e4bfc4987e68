package dev.laggard.internal.cli;

/** One of the commands, which picocli fills in from its words and then runs. */
abstract class Subcommand {
    @SuppressWarnings("NullAway.Init") // Main sets it as it adds the command.
    Console console;
}
