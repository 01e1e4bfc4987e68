package dev.laggard.internal.cli;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.present.figure.draw.Look;
import dev.laggard.internal.present.figure.draw.Picture;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Draw results as a figure for print.")
final class PlotCommand extends Subcommand implements Runnable {
    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            order = 1,
            description = "A .pdf, .svg, .png or .tex (pgfplots) file.")
    Path out;

    @Mixin
    SelectionFlags shown;

    @Option(names = "--y-label", paramLabel = "TEXT", order = 20, description = "What to call the column.")
    @Nullable
    String yLabel;

    @Option(names = "--width", paramLabel = "LENGTH", order = 21, description = "In in, cm, mm or pt (3.5in).")
    @Nullable
    String width;

    @Option(
            names = "--height",
            paramLabel = "LENGTH",
            order = 22,
            description = "By default, what the axes and the legend need. Text is 8 pt at any size.")
    @Nullable
    String height;

    @Option(
            names = "--log",
            paramLabel = "AXIS",
            split = ",",
            order = 23,
            description = "Make x or y logarithmic, as it is anyway where its values span a factor of 10.")
    List<String> log = new ArrayList<>();

    @Option(names = "--linear", paramLabel = "AXIS", split = ",", order = 24, description = "Make x or y linear.")
    List<String> linear = new ArrayList<>();

    @Option(names = "--bounds", order = 25, description = "Add the shapes of the paper's bounds.")
    boolean bounds;

    @Option(
            names = {"--grey", "--gray"},
            order = 26,
            description = "Use no colour.")
    boolean grey;

    /** Taken so that one set of flags serves every command on a folder. */
    @Mixin
    Installation installation;

    @Override
    public void run() {
        Look look = new Look();
        look.width = width == null ? look.width : Look.points("--width", width);
        look.height = height == null ? null : Look.points("--height", height);
        look.yLabel = yLabel;
        look.bounds = bounds;
        look.grey = grey;
        log.forEach(axis -> scale(look, "--log", axis, true));
        linear.forEach(axis -> scale(look, "--linear", axis, false));
        if (console.ownsProcess()) {
            // Java 2D would otherwise connect to whatever DISPLAY names, and fail if that is gone.
            System.setProperty("java.awt.headless", "true");
        }
        Picture.write(shown.selection(), look, out, console::warn);
        console.out().println("Figure: " + out);
    }

    private static void scale(Look look, String flag, String typed, boolean log) {
        String axis = typed.strip().toLowerCase(Locale.ROOT);
        if (!axis.equals("x") && !axis.equals("y")) {
            throw Place.of(flag).error("there is no axis " + Causes.quote(typed) + ". Choose from: x, y.");
        }
        if (look.log.getOrDefault(axis, log) != log) {
            throw Place.of(flag).error(axis + " is in both --log and --linear. Leave it out of one.");
        }
        look.log.put(axis, log);
    }
}
