package dev.laggard.internal.cli;

import dev.laggard.internal.fit.Fit;
import dev.laggard.internal.fit.Sample;
import dev.laggard.internal.latency.Trace;
import dev.laggard.internal.latency.TraceFormat;
import dev.laggard.internal.scenario.DataFiles;
import dev.laggard.internal.settings.Durations;
import dev.laggard.internal.settings.Node;
import dev.laggard.internal.settings.NodeText;
import dev.laggard.internal.settings.Numbers;
import dev.laggard.internal.settings.Place;
import dev.laggard.internal.table.Decimal;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.DataFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Fit distributions to measured times, and print the best as a latency block.")
final class FitCommand implements Runnable {
    private static final List<Double> SHARES = List.of(0.5, 0.99, 0.999);

    private final Console console;

    @Parameters(
            paramLabel = "TRACE",
            description = "CSV, TSV, a number a line, JSON, JSON Lines or .hgrm, gzipped or not.")
    String file;

    @Option(names = "--column", paramLabel = "NAME", description = "The column or field that holds the times.")
    @Nullable
    String column;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The unit of times that have none: ns, us, ms, s, m, h or d.")
    @Nullable
    String unit;

    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            description = "Times at or past this are known only to be at least this long.")
    @Nullable
    String timeout;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "point or comma, where the file leaves that in doubt.")
    Decimal decimal = Decimal.AUTO;

    FitCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Sample sample = read();
        List<Fit> fits = Fit.ranked(sample);
        if (fits.isEmpty()) {
            console.warn("No distribution could be fitted, so this block draws from the measurements themselves.");
            console.out().println(traceBlock());
            return;
        }
        rank(sample, fits);
        fits.get(0).flaw(sample).ifPresent(flaw -> {
            console.warn("Nothing fits well. The best is the "
                    + fits.get(0).law().name() + ", and " + flaw + ". To draw from the measurements themselves"
                    + (sample.censored() > 0 ? ", under a deadline below the timeout" : "") + ", use:\n"
                    + traceBlock());
            console.out().println("# This fits poorly. To draw from the measurements themselves:\n# " + traceBlock());
        });
        console.out().println("latency " + fits.get(0).law().settings());
    }

    private Sample read() {
        TraceFormat format = new TraceFormat(
                column, TraceFormat.unit(unit, problem -> Place.of("--unit").error(problem + ".")), decimal);
        double limit = timeout == null
                ? Double.POSITIVE_INFINITY
                : (double) Durations.parse(
                                timeout, problem -> Place.of("--timeout").error(problem + "."))
                        .toNanos();
        DataFile data = DataFiles.onDisk()
                .find(new Node.Scalar(file, Place.of("")), List.of())
                .orElseThrow(() -> Place.of(file).error("cannot be read: there is no such file."));
        Sample sample;
        try {
            sample = Sample.of(
                    data.parse(Trace.class, format, trace -> Trace.read(trace, format, console::warn)), limit);
        } catch (BadInputException e) {
            // The reader names a scenario's settings, which here are flags.
            throw new BadInputException(String.valueOf(e.getMessage())
                    .replaceAll("([Ss]et|or) (column|unit|decimal)( =)?(?= )", "$1 --$2"));
        }
        if (sample.times().length == 0) {
            throw Place.of("--timeout")
                    .error("censors every measurement, which leaves nothing to fit. Check it and --unit.");
        }
        return sample;
    }

    private void rank(Sample sample, List<Fit> fits) {
        console.error(Numbers.count((long) sample.size(), "measurement")
                + (sample.censored() > 0
                        ? ", of which " + Numbers.grouped((long) sample.censored()) + " are censored"
                        : "")
                + ". Best first:");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("model", "BIC above best", "KS distance", "p50 (ms)", "p99 (ms)", "p99.9 (ms)"));
        rows.add(row("(the data)", "", "", sample::quantile));
        for (Fit fit : fits) {
            rows.add(row(
                    fit.law().name(),
                    String.format("%.1f", fit.criterion() - fits.get(0).criterion()),
                    String.format("%.4f", fit.distance()),
                    fit.law()::quantile));
        }
        Console.table(console.err(), rows, 1);
    }

    private static List<String> row(String name, String criterion, String distance, DoubleUnaryOperator quantile) {
        Stream<String> times = SHARES.stream()
                .map(quantile::applyAsDouble)
                .map(time -> Double.isInfinite(time) ? "censored" : Numbers.rounded(time, 4));
        return Stream.concat(Stream.of(name, criterion, distance), times).toList();
    }

    private String traceBlock() {
        return "latency { type = trace, file = "
                + NodeText.hocon(Path.of(file).toAbsolutePath().toString())
                + (column == null ? "" : ", column = " + NodeText.hocon(column))
                + (unit == null ? "" : ", unit = " + NodeText.hocon(unit))
                + (decimal == Decimal.AUTO
                        ? ""
                        : ", decimal = " + decimal.name().toLowerCase(Locale.ROOT)) + " }";
    }
}
