package dev.laggard.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.laggard.internal.present.figure.Output;
import dev.laggard.internal.present.figure.TableFormat;
import dev.laggard.internal.present.figure.TableText;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Print results as a table, with a column for each series.")
final class TableCommand extends Subcommand implements Runnable {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 1,
            description = "markdown, latex (booktabs) or csv, which keeps all digits. By default --out's, or markdown.")
    @Nullable
    String format;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            order = 2,
            description = "A .md, .tex, .csv or .txt file, in place of standard output.")
    @Nullable
    Path out;

    @Mixin
    SelectionFlags shown;

    /** Taken so that one set of flags serves every command on a folder. */
    @Mixin
    Installation installation;

    @Override
    public void run() {
        TableFormat chosen = TableFormat.of(format == null ? null : TableFormat.named(format), out);
        String table = TableText.of(shown.selection(), chosen, console::warn);
        if (out == null) {
            console.out().print(table);
        } else {
            Output.write(out, table.getBytes(UTF_8));
            console.out().println("Table: " + out);
        }
    }
}
