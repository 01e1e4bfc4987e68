package dev.laggard.internal.base.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names the binary files that people bring in place of text, with the way to convert each. */
final class BinaryFormats {
    private record Format(Pattern start, String advice) {
        Format(String start, String advice) {
            this(Pattern.compile(start, Pattern.DOTALL), advice);
        }
    }

    private static final List<Format> FORMATS = List.of(
            new Format(
                    "PAR[1E][\\x00-\\x08\\x15]",
                    "is a Parquet file. Convert it with pandas: read_parquet(FILE).to_csv(\"trace.csv\")."),
            new Format(
                    "ARROW1\\x00",
                    "is an Arrow or Feather file. Convert it with pandas: read_feather(FILE).to_csv(\"trace.csv\")."),
            new Format(
                    "PK\\x03\\x04.{26}[^\\x00]{1,100}\\.npy",
                    "is NumPy's .npz archive. Unzip it, and name one of its .npy files."),
            new Format(
                    "PK\\x03\\x04|\\xd0\\xcf\\x11\\xe0",
                    "is an Excel workbook or another archive, not text. Save it as CSV, or unpack it."),
            new Format(
                    "\\x00{4}[\\x03-\\x20]\\d\\.\\d",
                    "is Gatling's binary simulation.log. Convert it to CSV with a log parser for your version of"
                            + " Gatling, or record the run with a version that writes text, such as 3.10."),
            new Format(
                    ".{1,12}\\x06Result\\x01.*Latency",
                    "is vegeta's binary output. Convert it with: vegeta encode --to csv FILE"),
            new Format("\\x80[\\x02-\\x05]", "is a Python pickle, which is never loaded. Save the data as CSV."),
            new Format("SQLite format 3\\x00", "is an SQLite database. Export the table as CSV."),
            new Format("LZ4Block", sparkCodec("lz4")),
            new Format("\\x82SNAPPY\\x00", sparkCodec("snappy")),
            new Format("ZV[\\x00\\x01]", sparkCodec("lzf")),
            new Format(
                    "\\x04\\x22\\x4d\\x18|\\xfd7zXZ|BZh\\d1AY",
                    "is packed with lz4, xz or bzip2. Unpack it, or pack it with gzip or zstd."));

    private BinaryFormats() {}

    private static String sparkCodec(String name) {
        return "is packed with " + name
                + ", as Spark can pack its event log, and only gzip and zstd are read. Unpack it"
                + " with Spark's own codec, or run with spark.eventLog.compression.codec=zstd.";
    }

    /** The rest of a sentence about a file that starts with these bytes, if they are a known binary format's. */
    static Optional<String> advice(byte[] start) {
        String bytes = new String(start, ISO_8859_1);
        return FORMATS.stream()
                .filter(format -> format.start().matcher(bytes).lookingAt())
                .map(Format::advice)
                .findFirst();
    }
}
