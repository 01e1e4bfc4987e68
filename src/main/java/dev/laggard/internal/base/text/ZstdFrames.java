package dev.laggard.internal.base.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * The frames of RFC 8878, in the form that the decoder takes. Skippable frames are left out. A frame that is still being
 * written, as a running Spark application's is, is closed after its last whole block, since the decoder would otherwise
 * hold back a window's worth of it.
 */
final class ZstdFrames extends InputStream {
    private static final long MAGIC = 0xfd2fb528L;
    private static final long SKIPPABLE = 0x184d2a5L;
    private static final int LARGEST_WINDOW = 1 << 23;
    private static final int LARGEST_BLOCK = 1 << 17;
    private static final byte[] LAST_EMPTY_BLOCK = {1, 0, 0};

    private final InputStream source;
    private final Runnable onCut;
    private final ByteArrayOutputStream piece = new ByteArrayOutputStream();
    private InputStream ready = nullInputStream();
    private boolean inFrame;
    private boolean checked;
    private boolean sized;

    ZstdFrames(InputStream source, Runnable onCut) {
        this.source = source;
        this.onCut = onCut;
    }

    static boolean recognises(byte[] start) {
        return start.length == 4 && (number(start) == MAGIC || number(start) >> 4 == SKIPPABLE);
    }

    @Override
    public int read() throws IOException {
        return refill() ? ready.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return refill() ? ready.read(into, offset, length) : -1;
    }

    private boolean refill() throws IOException {
        while (ready.available() == 0) {
            piece.reset();
            if (inFrame) {
                block();
            } else if (!header()) {
                return false;
            }
            ready = new ByteArrayInputStream(piece.toByteArray());
        }
        return true;
    }

    private boolean header() throws IOException {
        byte[] magic = source.readNBytes(4);
        if (magic.length == 0) {
            return false;
        }
        if (!recognises(magic)) {
            throw new IOException("it has something else after its zstd data. Unpack it first");
        }
        if (number(magic) != MAGIC) {
            for (long left = take(4); left > 0; left -= LARGEST_BLOCK) {
                piece.reset();
                take((int) Math.min(left, LARGEST_BLOCK));
            }
            piece.reset();
            return true;
        }
        piece.writeBytes(magic);
        int flags = (int) take(1);
        boolean oneSegment = (flags & 32) != 0;
        long descriptor = oneSegment ? 0 : take(1);
        take((1 << (flags & 3)) / 2);
        sized = oneSegment || flags >> 6 != 0;
        long size = take(sized ? 1 << (flags >> 6) : 0);
        long window = oneSegment ? size : (8 + (descriptor & 7)) << (7 + (descriptor >> 3));
        if (window < 0 || window > LARGEST_WINDOW) {
            throw new IOException("its zstd has a window past the limit of 8 MB, as --long and --ultra make it."
                    + " Unpack it first");
        }
        checked = (flags & 4) != 0;
        inFrame = true;
        return true;
    }

    private void block() throws IOException {
        try {
            long header = take(3);
            boolean repeatsOneByte = (header >> 1 & 3) == 1;
            take(repeatsOneByte ? 1 : (int) (header >> 3));
            inFrame = (header & 1) == 0;
            take(!inFrame && checked ? 4 : 0);
        } catch (EOFException e) {
            // A frame that knew its size or has a checksum was whole once.
            if (checked || sized) {
                throw e;
            }
            onCut.run();
            piece.reset();
            piece.writeBytes(LAST_EMPTY_BLOCK);
            inFrame = false;
        }
    }

    /** Passes bytes on, and gives the number in the first eight. */
    private long take(int count) throws IOException {
        byte[] bytes = source.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        piece.writeBytes(bytes);
        return number(bytes);
    }

    private static long number(byte[] littleEndian) {
        long number = 0;
        for (int i = Math.min(8, littleEndian.length) - 1; i >= 0; i--) {
            number = number << 8 | (littleEndian[i] & 0xff);
        }
        return number;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
