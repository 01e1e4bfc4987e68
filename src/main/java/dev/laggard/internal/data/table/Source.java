package dev.laggard.internal.data.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.laggard.internal.base.config.Wording;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.TextFiles;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.DataFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A data file that is opened once, so that it may be a pipe, and the messages about it. A message is a fact, which may
 * quote the file, and then advice, which is a template for {@link Wording}.
 */
public class Source implements Closeable {
    private static final byte[] NUMPY = "\u0093NUMPY".getBytes(ISO_8859_1);

    private static final String CUT = ": its zstd data stops short of its end. What comes before is read.";

    private final String name;
    private final Wording wording;
    private final Consumer<String> warnings;
    private final Set<String> remarks = new LinkedHashSet<>();
    private final Set<String> warned = new HashSet<>();
    private final PeekedText text;

    /** A NumPy array has bytes and no text. */
    final boolean isArray;

    final InputStream bytes;

    public Source(DataFile file, Wording wording, Consumer<String> warnings) throws IOException {
        this.name = file.name();
        this.wording = wording;
        this.warnings = warnings;

        InputStream raw = file.open();
        try {
            this.bytes = TextFiles.unzipped(raw, () -> warnings.accept(name + CUT));
            this.isArray = Arrays.equals(TextFiles.peek(bytes, NUMPY.length), NUMPY);
            this.text = new PeekedText(isArray ? Reader.nullReader() : TextFiles.text(bytes, name));
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    public String name() {
        return name;
    }

    public Wording wording() {
        return wording;
    }

    /** The text from its start. It can be read once. */
    public PeekedText text() {
        return text;
    }

    /** The first million characters or so. */
    public String head() {
        return text.head;
    }

    /** The first lines that are not blank, each cut to a length. */
    public List<String> firstLines(int count, int length) {
        Stream<String> lines = head().lines().filter(line -> !line.isBlank()).limit(count);
        return lines.map(line -> Lines.plain(line.substring(0, Math.min(line.length(), length))))
                .toList();
    }

    public boolean isJson() {
        return JsonRecords.recognises(head());
    }

    /** Adds whole sentences on how the file was understood. */
    public void note(String fact, String... advice) {
        remarks.add(" " + message(fact, advice));
    }

    /** Those sentences, each after a space. */
    public String remarks() {
        return String.join("", remarks);
    }

    public void warn(String fact, String... advice) {
        if (warned.add(fact)) {
            warnings.accept(name + ": " + message(fact, advice));
        }
    }

    public void warn(long line, String fact, String... advice) {
        warnings.accept(name + ":" + line + ": " + message(fact, advice));
    }

    public void warnOfCutOff(long line) {
        warn(line, "dropped the last row, which was cut off.");
    }

    public BadInputException error(String fact, String... advice) {
        return Place.of(name).error(message(fact, advice));
    }

    public BadInputException error(long line, String fact, String... advice) {
        return Place.of(name + ":" + line).error(message(fact, advice));
    }

    private String message(String fact, String... advice) {
        String joined = " " + String.join(" ", advice);
        return fact + wording.of(joined.replaceAll(" +", " ").stripTrailing());
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
