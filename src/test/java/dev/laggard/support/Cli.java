package dev.laggard.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.laggard.internal.cli.Console;
import dev.laggard.internal.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs commands in this JVM, on files in one folder. */
public final class Cli {
    public static final String BASIC =
            "servers = 24, batch = 5, trials = 10, deadline = 20ms\nlatency { type = exponential, mean = 10ms }\n";

    public record Outcome(int code, String out, String err) {}

    private final Path folder;
    private int made;

    public Cli(Path folder) {
        this.folder = folder;
    }

    public static Outcome call(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console = new Console(new PrintWriter(out, true), new PrintWriter(err, true), false, false);
        int code = Main.run(console, words(arguments).toArray(String[]::new));
        return new Outcome(code, out.toString(), err.toString());
    }

    public static List<String> words(Object... arguments) {
        return Arrays.stream(arguments)
                .flatMap(each -> each instanceof Object[] more ? words(more).stream() : Stream.of(each.toString()))
                .toList();
    }

    public Path write(String name, String text) {
        return write(name, text.getBytes(UTF_8));
    }

    public Path write(String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path newFolder() {
        return folder.resolve("out" + made++);
    }

    public Outcome attempt(String scenario, Path out, Object... flags) {
        return call("run", write("mine.conf", scenario), "--quiet", "--out", out, flags);
    }

    /** Runs a scenario that must succeed, and gives its results folder. */
    public Path run(String scenario, Object... flags) {
        return run(write("mine.conf", scenario), flags);
    }

    public Path run(Path scenario, Object... flags) {
        Path out = newFolder();
        Outcome outcome = call("run", scenario, "--quiet", "--out", out, flags);
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return out;
    }

    /** Runs a scenario that must be refused with nothing written, and gives the message. */
    public String refusal(String scenario, Object... flags) {
        Path out = newFolder();
        Outcome outcome = attempt(scenario, out, flags);
        assertThat(outcome.code()).as(outcome.err()).isEqualTo(2);
        assertThat(out).doesNotExist();
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).doesNotContain("Exception", "\tat ");
        return outcome.err();
    }

    public static List<Map<String, String>> rows(Path results, String file) {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(results.resolve(file))) {
            return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> column(Path results, String file, String name) {
        return rows(results, file).stream().map(row -> row.get(name)).toList();
    }

    public static double[] numbers(Path results, String file, String name) {
        return column(results, file, name).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    public static Config manifest(Path results) {
        return ConfigFactory.parseFile(results.resolve("run.json").toFile());
    }

    /** Asserts that two folders hold the same CSV files, to the byte. */
    public static void assertSameCsv(Path actual, Path expected) {
        List<String> names = csvNames(expected);
        assertThat(names).contains("trials.csv", "summary.csv").isEqualTo(csvNames(actual));
        names.forEach(name -> assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name)));
    }

    private static List<String> csvNames(Path results) {
        return Arrays.stream(results.toFile().list())
                .filter(name -> name.contains(".csv"))
                .sorted()
                .toList();
    }
}
