package dev.laggard.internal.cli;

import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.fit.Fit;
import dev.laggard.internal.data.fit.Observed;
import dev.laggard.internal.data.fit.Spike;
import dev.laggard.internal.data.trace.Curve;
import dev.laggard.internal.data.trace.Times;
import dev.laggard.internal.present.report.TextLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Fit distributions to measured times, and print the best as a latency block.")
final class FitCommand extends Subcommand implements Runnable {
    private static final List<Double> SHARES = List.of(0.5, 0.99, 0.999);

    @Mixin
    TraceFlags trace;

    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            description =
                    "Times at or past this are known only to be at least this long. By default it is where times pile up.")
    @Nullable
    String timeout;

    @Override
    public void run() {
        double limit = timeout == null
                ? Double.NaN
                : Durations.parse(timeout, problem -> Place.of("--timeout").error(problem + "."))
                                .toNanos()
                        / 1e6;
        Times times = trace.read(console).times();
        Observed replies = Observed.of(times);
        if (replies.size() == 0) {
            throw Place.of(trace.file).error("has no request that succeeded, which leaves nothing to fit.");
        }
        Observed sample = timeout == null ? censorSpike(replies) : replies.censoredAt(limit);
        if (sample.times().length == 0 && timeout != null) {
            throw Place.of("--timeout")
                    .error("censors every measurement, which leaves nothing to fit. Check it and --unit.");
        }
        List<Fit> fits = Fit.ranked(sample);
        if (fits.isEmpty()) {
            console.warn("No distribution could be fitted to " + Numbers.count(sample.times().length, "distinct time")
                    + ", so this block draws from the measurements themselves.");
            console.out().println(trace.block());
            return;
        }
        rank(sample, fits, times);
        fits.get(0).flaw(sample).ifPresent(flaw -> {
            console.warn("Nothing fits well. The best is the "
                    + fits.get(0).law().name() + ", and " + flaw + ". To draw from the measurements themselves"
                    + (sample.censored() > 0 ? ", under a deadline below the timeout" : "") + ", use:\n"
                    + trace.block());
            console.out().println("# This fits poorly. To draw from the measurements themselves:\n# " + trace.block());
        });
        double lost = replies.lostShare(times);
        if (lost > 0) {
            console.out()
                    .println("# " + Numbers.rounded(100 * lost, 4)
                            + "% of the requests were lost. The bernoulli part never replies.");
        }
        console.out().println("latency " + fits.get(0).law().losing(lost).settings());
    }

    private Observed censorSpike(Observed sample) {
        return Spike.find(sample)
                .map(spike -> {
                    console.warn(Numbers.count((long) spike.count(), "measurement") + " ("
                            + Numbers.rounded(100 * spike.count() / sample.size(), 3)
                            + "%) pile up in a spike at "
                            + Numbers.rounded(spike.time(), 7)
                            + "ms, which looks like a timeout. They are taken as censored:"
                            + " at least that long. If it is no timeout, give a --timeout above every time.");
                    return sample.censoredAt(spike.time());
                })
                .orElse(sample);
    }

    private void rank(Observed sample, List<Fit> fits, Times times) {
        String censored = Numbers.rounded(100 * sample.censored() / sample.size(), 3) + "%";
        console.error(
                times instanceof Curve
                        ? "The replies' percentiles"
                                + (sample.censored() > 0 ? ", with " + censored + " censored" : "")
                                + ". Best first:"
                        : Numbers.count(Math.round(sample.size()), "measurement")
                                + (sample.censored() > 0
                                        ? ", of which " + Numbers.grouped(Math.round(sample.censored()))
                                                + " are censored"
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
        TextLayout.table(rows, 1).forEach(console.err()::println);
    }

    private static List<String> row(String name, String criterion, String distance, DoubleUnaryOperator quantile) {
        Stream<String> times = SHARES.stream()
                .map(quantile::applyAsDouble)
                .map(time -> Double.isInfinite(time) ? "censored" : Numbers.rounded(time, 4));
        return Stream.concat(Stream.of(name, criterion, distance), times).toList();
    }
}
