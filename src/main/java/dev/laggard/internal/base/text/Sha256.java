package dev.laggard.internal.base.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Fingerprints of files. */
public final class Sha256 {
    private Sha256() {}

    public static MessageDigest start() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    public static String text(MessageDigest digest) {
        return "sha256:" + HexFormat.of().formatHex(digest.digest());
    }

    /** Reads a stream to its end, and closes it. */
    public static String of(InputStream bytes) throws IOException {
        try (DigestInputStream digesting = new DigestInputStream(bytes, start())) {
            digesting.transferTo(OutputStream.nullOutputStream());
            return text(digesting.getMessageDigest());
        }
    }
}
