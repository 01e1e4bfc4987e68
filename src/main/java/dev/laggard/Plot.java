package dev.laggard;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.present.figure.Selection;
import dev.laggard.internal.present.figure.Selection.Pair;
import dev.laggard.internal.present.figure.draw.Look;
import dev.laggard.internal.present.figure.draw.Picture;
import dev.laggard.settings.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A figure of results folders, as {@code laggard plot} draws it. It is immutable: each method gives a changed copy.
 *
 * <pre>{@code
 * Plot.from(Path.of("results/a"))
 *         .where("latency.p", 0.1)
 *         .label("bacc", "BACC")
 *         .write(Path.of("error.pdf"));
 * }</pre>
 */
public final class Plot {
    /** One of the two axes. */
    public enum Axis {
        /** The horizontal one, of the swept setting. */
        X,
        /** The vertical one, of the figures. */
        Y
    }

    private final List<Consumer<Selection>> choices;
    private final List<Consumer<Look>> looks;

    private Plot(List<Consumer<Selection>> choices, List<Consumer<Look>> looks) {
        this.choices = choices;
        this.looks = looks;
    }

    /**
     * Starts a figure. The folders are read when it is written, and need neither their data files nor their plug-ins.
     *
     * @param folders one or more that a run or a search wrote
     * @return a figure with the command's defaults
     */
    public static Plot from(Path... folders) {
        List<Path> all = List.of(folders);
        return new Plot(List.of(selection -> selection.folders.addAll(all)), List.of());
    }

    /**
     * Chooses the swept setting on the horizontal axis, as {@code --x} does. By default it is {@code servers}, or the only one.
     *
     * @param path its path, such as {@code latency.p}
     * @return the changed figure
     */
    public Plot x(String path) {
        return select(selection -> selection.x = path);
    }

    /**
     * Chooses what is drawn, as {@code --y} does. By default it is {@code mse_mean}, or what a search found.
     *
     * @param column a column of {@code summary.csv}, or of a search's file
     * @return the changed figure
     */
    public Plot y(String column) {
        return select(selection -> selection.column = column);
    }

    /**
     * Keeps only the rows with this value, or with another that is given for the same path.
     *
     * @param path a swept path, or a path inside a swept part
     * @param value a number, a {@link Duration}, or text as a scenario has it, such as {@code "10ms"}
     * @return the changed figure
     */
    public Plot where(String path, Object value) {
        Pair condition = Pair.of(path, value);
        return select(selection -> selection.where.add(condition));
    }

    /**
     * Keeps only this scheme, and any other that is given.
     *
     * @param label the scheme's label
     * @return the changed figure
     */
    public Plot scheme(String label) {
        return select(selection -> selection.schemes.add(label));
    }

    /**
     * Renames a series, or a scheme, folder, path or value in its name.
     *
     * @param old the name that it would have had
     * @param text the words to show, exactly
     * @return the changed figure
     */
    public Plot label(String old, String text) {
        return select(selection -> selection.labels.add(List.of(new Pair(old, text))));
    }

    /**
     * Puts a title above.
     *
     * @param text the words to show, exactly
     * @return the changed figure
     */
    public Plot title(String text) {
        return select(selection -> selection.title = text);
    }

    /**
     * Names the horizontal axis.
     *
     * @param text the words to show, exactly
     * @return the changed figure
     */
    public Plot xLabel(String text) {
        return select(selection -> selection.xLabel = text);
    }

    /**
     * Names the vertical axis.
     *
     * @param text the words to show, exactly
     * @return the changed figure
     */
    public Plot yLabel(String text) {
        return style(look -> look.yLabel = text);
    }

    /**
     * Sets the whole figure's width, which is 3.5 in by default. Text is 8 pt at any size.
     *
     * @param length a number with {@code in}, {@code cm}, {@code mm} or {@code pt}
     * @return the changed figure
     * @throws BadInputException if that is no such length
     */
    public Plot width(String length) {
        double points = Look.points("width", length);
        return style(look -> look.width = points);
    }

    /**
     * Sets the whole figure's height, which by default is what the axes and the legend need.
     *
     * @param length a number with {@code in}, {@code cm}, {@code mm} or {@code pt}
     * @return the changed figure
     * @throws BadInputException if that is no such length
     */
    public Plot height(String length) {
        double points = Look.points("height", length);
        return style(look -> look.height = points);
    }

    /**
     * Makes an axis logarithmic, as it is by default where its positive values span a factor of 10.
     *
     * @param axis the axis
     * @return the changed figure
     */
    public Plot log(Axis axis) {
        return scale(axis, true);
    }

    /**
     * Makes an axis linear.
     *
     * @param axis the axis
     * @return the changed figure
     */
    public Plot linear(Axis axis) {
        return scale(axis, false);
    }

    /** {@return a figure that also has the shapes of the paper's bounds} */
    public Plot bounds() {
        return style(look -> look.bounds = true);
    }

    /** {@return a figure with no colour} */
    public Plot grey() {
        return style(look -> look.grey = true);
    }

    /**
     * Reads the folders, and writes the figure.
     *
     * @param file a {@code .pdf}, {@code .svg}, {@code .png} or {@code .tex} file, which is replaced if it exists
     * @return what the command line would have printed as warnings
     * @throws BadInputException if a folder, a name, the size or the file is at fault. Nothing is then written
     * @throws RunFailedException if the drawing itself fails
     */
    public List<String> write(Path file) {
        Look look = new Look();
        looks.forEach(change -> change.accept(look));
        List<String> warnings = new ArrayList<>();
        try {
            Picture.write(Selection.after(choices), look, file, warnings::add);
        } catch (Failure e) {
            throw new RunFailedException(e);
        }
        return List.copyOf(warnings);
    }

    private Plot scale(Axis axis, boolean log) {
        return style(look -> look.log.put(axis == Axis.X ? "x" : "y", log));
    }

    private Plot select(Consumer<Selection> change) {
        return new Plot(Stream.concat(choices.stream(), Stream.of(change)).toList(), looks);
    }

    private Plot style(Consumer<Look> change) {
        return new Plot(
                choices, Stream.concat(looks.stream(), Stream.of(change)).toList());
    }
}
