package dev.laggard.internal.base.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.laggard.internal.base.failure.Place;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads text as people save it: packed or not, in UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a mark. */
public final class TextFiles {
    private static final int BUFFER = 1 << 16;

    private TextFiles() {}

    /** The bytes, unpacked if they are gzip or zstd. The result supports {@code mark}. */
    public static InputStream unzipped(InputStream raw) throws IOException {
        return unzipped(raw, () -> {
            throw new UncheckedIOException(new EOFException());
        });
    }

    /** The same for a file that may be a pipe, or zstd that is still being written, in which case it calls back. */
    public static InputStream unzipped(InputStream raw, Runnable onCut) throws IOException {
        InputStream bytes = new BufferedInputStream(withoutSeeking(raw), BUFFER);
        byte[] start = peek(bytes, 4);
        boolean gzip = startsWith(start, 0x1f, 0x8b);
        return gzip || ZstdFrames.recognises(start)
                ? new BufferedInputStream(Unpacked.open(bytes, gzip, onCut), BUFFER)
                : bytes;
    }

    /** A pipe fails when asked how much is left. That more may follow is always a safe answer, also between gzip's members. */
    private static InputStream withoutSeeking(InputStream raw) {
        return new FilterInputStream(raw) {
            @Override
            public int available() {
                return 1;
            }
        };
    }

    /** Up to {@code limit} characters from where the reader stands. */
    public static String head(Reader reader, int limit) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[BUFFER];
        while (text.length() < limit) {
            int count = reader.read(buffer, 0, Math.min(BUFFER, limit - text.length()));
            if (count < 0) {
                break;
            }
            text.append(buffer, 0, count);
        }
        return text.toString();
    }

    public static String read(byte[] content, String name, int limit) throws IOException {
        try (Reader reader = text(unzipped(new ByteArrayInputStream(content)), name)) {
            return head(reader, limit);
        }
    }

    /** The text in bytes that {@link #unzipped} gave. */
    public static BufferedReader text(InputStream bytes, String name) throws IOException {
        byte[] start = peek(bytes, 512);
        BinaryFormats.advice(start).ifPresent(advice -> {
            throw Place.of(name).error(advice);
        });
        Charset wide = wideCharset(start);
        if (wide == null && IntStream.range(0, start.length).anyMatch(i -> start[i] == 0)) {
            throw Place.of(name).error("is not a text file. Save it as plain text, in UTF-8.");
        }
        BufferedReader reader = new BufferedReader(
                wide == null ? new Utf8OrWindows(bytes) : new InputStreamReader(bytes, wide), BUFFER);
        do {
            reader.mark(1);
        } while (reader.read() == 0xfeff);
        reader.reset();
        return reader;
    }

    private static @Nullable Charset wideCharset(byte[] start) {
        if (startsWith(start, 0xff, 0xfe, 0, 0) || startsWith(start, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (startsWith(start, 0xff, 0xfe) || (zeros[1] > start.length / 4 && zeros[0] == 0)) {
            return UTF_16LE;
        }
        return startsWith(start, 0xfe, 0xff) || (zeros[0] > start.length / 4 && zeros[1] == 0) ? UTF_16BE : null;
    }

    /** The next bytes, which are left to be read again. */
    public static byte[] peek(InputStream bytes, int count) throws IOException {
        bytes.mark(count);
        byte[] start = bytes.readNBytes(count);
        bytes.reset();
        return start;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xff) == prefix[i]);
    }

    /** UTF-8, in which a byte that is not valid is taken for Windows-1252. Digits are the same in every code page. */
    private static final class Utf8OrWindows extends Reader {
        private static final Charset WINDOWS = Charset.forName("windows-1252");

        private final InputStream source;
        private final CharsetDecoder decoder = UTF_8.newDecoder();
        private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
        private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
        private boolean ended;

        Utf8OrWindows(InputStream source) {
            this.source = source;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            while (!chars.hasRemaining()) {
                if (ended) {
                    return -1;
                }
                refill();
            }
            int count = Math.min(length, chars.remaining());
            chars.get(into, offset, count);
            return count;
        }

        private void refill() throws IOException {
            bytes.compact().put(source.readNBytes(bytes.remaining()));
            ended = bytes.hasRemaining();
            bytes.flip();
            chars.clear();
            while (decoder.decode(bytes, chars, ended).isError()) {
                chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
            }
            chars.flip();
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
