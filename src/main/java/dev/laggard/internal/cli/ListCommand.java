package dev.laggard.internal.cli;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.present.report.TextLayout;
import dev.laggard.internal.scenario.plugin.Catalog;
import dev.laggard.internal.scenario.plugin.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description =
                "List every scheme, policy, interpolant, function, input source, model to train and latency model, with its settings.")
final class ListCommand extends Subcommand implements Runnable {
    @Mixin
    Installation installation;

    @Override
    public void run() {
        Catalog catalog = installation.catalog();
        for (Kind kind : Kind.values()) {
            List<List<String>> rows = new ArrayList<>();
            catalog.of(kind).forEach((name, provider) -> {
                String usage = provider instanceof BuiltIn || !provider.usage().isEmpty()
                        ? provider.usage()
                        : UsageProbe.of(provider);
                rows.add(List.of(
                        "  " + name,
                        provider.description().isEmpty()
                                ? "From the plug-in " + provider.getClass().getName()
                                : provider.description()));
                if (!usage.isEmpty()) {
                    rows.add(List.of("", "  { " + usage + " }"));
                }
            });
            console.out()
                    .println(kind.noun().substring(0, 1).toUpperCase(Locale.ROOT)
                            + kind.noun().substring(1).replaceFirst("y$", "ie") + "s");
            TextLayout.table(rows, 2).forEach(console.out()::println);
            console.out().println();
        }
        console.out()
                .println(
                        "Every scheme also takes a label, and its own wait-for and policy. A setting shown with = has that default.");
        console.out()
                .println("Any number or duration may be a formula in N and K, such as \"N / 8\" or \"200 / K ms\".");
    }
}
