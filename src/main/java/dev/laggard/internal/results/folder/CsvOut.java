package dev.laggard.internal.results.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.base.text.Sha256;
import dev.laggard.internal.engine.rows.Column;
import dev.laggard.internal.engine.rows.Figures;
import dev.laggard.internal.engine.rows.NumberText;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a CSV file straight to bytes, since a row is written for each few microseconds of simulation. */
public final class CsvOut implements Closeable {
    private static final Pattern FORMULA = Pattern.compile("['\\s]*+[=+\\-@].*", Pattern.DOTALL);

    private final Path path;
    private final OutputStream file;
    private final MessageDigest digest = Sha256.start();
    private final byte[] buffer = new byte[1 << 16];
    private int used;
    private boolean broken;

    CsvOut(Path path, List<String> header) throws IOException {
        this.path = path;
        file = Files.newOutputStream(path);
        cells(encode(header.stream().map(CsvOut::text).toList())).endRow();
    }

    /** A cell that a spreadsheet will not take for a formula. */
    public static String text(String text) {
        String safe = FORMULA.matcher(text).matches() ? "'" + text : text;
        return safe.contains(",") || safe.contains("\"") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    /** Undoes the apostrophe that {@link #text} adds. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    /** Swept values, of which numbers stay numbers, and then a scheme's label. */
    static byte[] key(Collection<String> swept, String label) {
        Stream<String> values = swept.stream().map(cell -> Numbers.parse(cell).isPresent() ? cell : text(cell));
        return encode(Stream.concat(values, Stream.of(text(label))).toList());
    }

    private static byte[] encode(List<String> cells) {
        return String.join(",", cells).getBytes(UTF_8);
    }

    CsvOut cells(byte[] encoded) throws IOException {
        append(encoded, 0, encoded.length);
        buffer[used++] = ',';
        return this;
    }

    /** Takes bytes as they are, and leaves room for one more. */
    void append(byte[] bytes, int from, int to) throws IOException {
        int done = from;
        while (to - done >= buffer.length - used) {
            int part = buffer.length - used;
            System.arraycopy(bytes, done, buffer, used, part);
            used += part;
            done += part;
            flush();
        }
        System.arraycopy(bytes, done, buffer, used, to - done);
        used += to - done;
    }

    CsvOut cell(String text) throws IOException {
        return cells(text(text).getBytes(UTF_8));
    }

    CsvOut cell(int value) throws IOException {
        return cell(Column.Type.WHOLE, value);
    }

    CsvOut cell(double value) throws IOException {
        return cell(Column.Type.REAL, value);
    }

    private CsvOut cell(Column.Type type, double value) throws IOException {
        makeRoom();
        used = NumberText.write(type, value, buffer, used);
        buffer[used++] = ',';
        return this;
    }

    CsvOut cells(List<? extends Column> columns, Figures figures) throws IOException {
        for (Column column : columns) {
            cell(column.type(), figures.get(column));
        }
        return this;
    }

    void endRow() {
        buffer[used - 1] = '\n';
    }

    /** After a failed write nothing more is written, so the file stays a true beginning of what it should be. */
    void flush() throws IOException {
        int length = broken ? 0 : used;
        used = 0;
        try {
            file.write(buffer, 0, length);
        } catch (IOException e) {
            broken = true;
            throw new IOException(path + ": " + Causes.of(e), e);
        }
        digest.update(buffer, 0, length);
    }

    /** The SHA-256 of all that has been flushed. */
    String fingerprint() {
        return Sha256.text(digest);
    }

    private void makeRoom() throws IOException {
        if (used + NumberText.LONGEST > buffer.length) {
            flush();
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            flush();
        }
    }
}
