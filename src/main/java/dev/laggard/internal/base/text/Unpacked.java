package dev.laggard.internal.base.text;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;

/** Unpacks gzip or zstd, and refuses data that grows past both 200 MB and 200 times the packed bytes read so far. */
final class Unpacked extends FilterInputStream {
    private static final int RATIO = 200;
    private static final int FIRST_BYTES = 1_000_000;
    private static final int BUFFER = 1 << 16;

    private static final class Counted extends FilterInputStream {
        long count;

        Counted(InputStream packed) {
            super(packed);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = super.read(into, offset, length);
            count += Math.max(read, 0);
            return read;
        }
    }

    private final Counted packed;
    private final String format;
    private long unpacked;

    private Unpacked(Counted packed, boolean gzip, Runnable onCut) throws IOException {
        super(gzip ? new GZIPInputStream(packed, BUFFER) : new ZstdInputStream(new ZstdFrames(packed, onCut)));
        this.packed = packed;
        this.format = gzip ? "gzip" : "zstd";
    }

    /**
     * Opens a stream that supports {@code mark}. Its first megabyte is unpacked once beforehand, since unpacking is far
     * quicker than parsing what comes out.
     */
    static InputStream open(InputStream bytes, boolean gzip, Runnable onCut) throws IOException {
        byte[] first = TextFiles.peek(bytes, FIRST_BYTES);
        try (InputStream trial = new Unpacked(new Counted(new ByteArrayInputStream(first)), gzip, () -> {})) {
            trial.transferTo(OutputStream.nullOutputStream());
        } catch (EOFException e) {
            if (first.length < FIRST_BYTES) {
                throw e;
            }
        }
        return new Unpacked(new Counted(bytes), gzip, onCut);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read;
        try {
            read = in.read(into, offset, length);
        } catch (RuntimeException damaged) {
            // The zstd library throws whatever its checks and arrays do.
            throw new IOException("its " + format + " data is damaged. Copy it again, or unpack it first", damaged);
        }
        unpacked += Math.max(read, 0);
        if (unpacked > RATIO * Math.max(packed.count, FIRST_BYTES)) {
            throw new IOException("its " + format + " expands past the limit of 200 MB and 200 times its packed size."
                    + " If it is what you meant, unpack it first");
        }
        return read;
    }
}
