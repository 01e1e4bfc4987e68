package dev.laggard.internal.results.folder;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.SpanTally;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A folder's tallies, where it does not keep every row. {@code tallies.bin} only grows: it has each finished point, and each mean's extra
 * trials as far as they had come. {@code checkpoint.bin} has the point under way, and is replaced whole. Each entry has a checksum, so one
 * that a crash cut short is no entry.
 */
public final class TallyFiles implements Closeable {

    static final String FINISHED = "tallies.bin";
    static final String UNDER_WAY = "checkpoint.bin";
    private static final int HEADER = 6 * Integer.BYTES;

    /**
     * Whose tally an entry is.
     *
     * @param extraOf as in a {@link Span}
     * @param shape for ordinary trials, how many the run has, which decides what a tally keeps. For extra ones, their patterns
     */
    public record Key(int point, int extraOf, int shape) {}

    private record Entry(Path file, long position, int length) {}

    private final @Nullable Folder folder;

    /** By their trials. */
    private final Map<Key, NavigableMap<Integer, Entry>> entries = new HashMap<>();

    private final Map<Key, Entry> latest = new HashMap<>();
    private long soundLength;
    private @Nullable FileChannel finished;

    /** With no folder, it holds nothing and keeps nothing. */
    public TallyFiles(@Nullable Folder folder) throws IOException {
        this.folder = folder;
        if (folder != null) {
            index(folder.path().resolve(UNDER_WAY));
            soundLength = index(folder.path().resolve(FINISHED));
        }
    }

    /** For a folder whose rows may not tell all. */
    public static TallyFiles of(@Nullable Folder folder, Grid grid) throws IOException {
        return new TallyFiles(grid.keepsAll() ? null : folder);
    }

    public static Key ordinary(Grid grid, GridPoint point) {
        return new Key(point.index(), Span.ORDINARY, grid.trials());
    }

    private long index(Path file) throws IOException {
        long size = Files.exists(file) ? Files.size(file) : 0;
        long position = 0;
        try (InputStream in =
                size == 0 ? InputStream.nullInputStream() : new BufferedInputStream(Files.newInputStream(file))) {
            while (position + HEADER <= size) {
                ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER));
                Key key = new Key(header.getInt(), header.getInt(), header.getInt());
                int trials = header.getInt();
                int length = header.getInt();
                if (length < 0
                        || length > size - position - HEADER
                        || header.getInt() != checksum(header.array(), in.readNBytes(length))) {
                    break;
                }
                Entry entry = new Entry(file, position + HEADER, length);
                entries.computeIfAbsent(key, absent -> new TreeMap<>()).put(trials, entry);
                latest.put(key, entry);
                position += HEADER + length;
            }
        }
        return position;
    }

    private static int checksum(byte[] header, byte[] tally) {
        CRC32 sum = new CRC32();
        sum.update(header, 0, HEADER - Integer.BYTES);
        sum.update(tally);
        return (int) sum.getValue();
    }

    /** The most trials, up to a bound, that it had a tally of when it was opened, or 0. */
    public int trials(Key key, int most) {
        return requireNonNullElse(
                entries.getOrDefault(key, Collections.emptyNavigableMap()).floorKey(most), 0);
    }

    /** Merges the tally of so many trials, which it has, or nothing for 0. */
    public void mergeInto(SpanTally tally, Key key, int trials) throws IOException {
        if (trials > 0) {
            tally.merge(read(requireNonNull(requireNonNull(entries.get(key)).get(trials))));
        }
    }

    /** Merges the tally that was written last, if there is any. */
    public void mergeLatest(SpanTally tally, Key key) throws IOException {
        Entry entry = latest.get(key);
        if (entry != null) {
            tally.merge(read(entry));
        }
    }

    private static byte[] read(Entry entry) throws IOException {
        try (InputStream in = Files.newInputStream(entry.file())) {
            in.skipNBytes(entry.position());
            return in.readNBytes(entry.length());
        }
    }

    /** Keeps a finished point's tally, or a mean's. */
    public void add(Key key, int trials, SpanTally tally) throws IOException {
        if (folder == null) {
            return;
        }
        if (finished == null) {
            finished = FileChannel.open(
                    folder.path().resolve(FINISHED), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            finished.truncate(soundLength).position(soundLength);
        }
        write(finished, key, trials, tally.bytes());
    }

    /** Keeps the tally of the point under way, in place of the last. */
    public void checkpoint(Key key, int trials, SpanTally tally) throws IOException {
        if (folder != null) {
            folder.replace(folder.path().resolve(UNDER_WAY), file -> {
                try (FileChannel out = FileChannel.open(
                        file,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.TRUNCATE_EXISTING,
                        StandardOpenOption.WRITE)) {
                    write(out, key, trials, tally.bytes());
                    out.force(false);
                }
            });
        }
    }

    private static void write(FileChannel out, Key key, int trials, byte[] tally) throws IOException {
        ByteBuffer entry = ByteBuffer.allocate(HEADER + tally.length)
                .putInt(key.point())
                .putInt(key.extraOf())
                .putInt(key.shape())
                .putInt(trials)
                .putInt(tally.length);
        entry.putInt(checksum(entry.array(), tally)).put(tally).flip();
        while (entry.hasRemaining()) {
            out.write(entry);
        }
    }

    /** Every point is finished, so the checkpoint goes, once all else is safely on the disk. */
    public void finish() throws IOException {
        if (finished != null) {
            finished.force(false);
        }
        if (folder != null) {
            Files.deleteIfExists(folder.path().resolve(UNDER_WAY));
        }
    }

    @Override
    public void close() throws IOException {
        if (finished != null) {
            finished.close();
        }
    }
}
