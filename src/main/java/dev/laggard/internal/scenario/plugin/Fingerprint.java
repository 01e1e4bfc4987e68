package dev.laggard.internal.scenario.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.laggard.internal.base.text.Sha256;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** One hash of a plug-in's files, which tells an edit from a rebuild. */
public final class Fingerprint {
    /** What a build or a file manager writes about the code, and the lines that only register it. */
    private static final Pattern PACKAGING = Pattern.compile(String.join(
            "|",
            "META-INF/(MANIFEST\\.MF|INDEX\\.LIST|[^/]*\\.(SF|RSA|DSA|EC)|build-info\\.properties)",
            "META-INF/(maven/|services/dev\\.laggard\\.).*",
            "git\\.properties|module-info\\.class|.*\\.java|(.*/)?\\.DS_Store"));

    private Fingerprint() {}

    /** The fingerprint of classes and resources, by their names in a jar, in any order. */
    public static String of(Map<String, byte[]> files) {
        MessageDigest digest = Sha256.start();
        new TreeMap<>(files).forEach((name, bytes) -> {
            if (!isPackaging(name)) {
                addWithLength(digest, name.getBytes(UTF_8));
                addWithLength(digest, bytes);
            }
        });
        return Sha256.text(digest);
    }

    /** One fingerprint for several, in any order. That of one is itself. */
    static String ofAll(Collection<String> fingerprints) {
        return fingerprints.stream()
                .sorted()
                .reduce((first, second) -> of(Map.of(first, second.getBytes(UTF_8))))
                .orElseThrow();
    }

    static boolean isPackaging(String name) {
        return PACKAGING.matcher(name).matches();
    }

    private static void addWithLength(MessageDigest digest, byte[] bytes) {
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        digest.update(bytes);
    }
}
