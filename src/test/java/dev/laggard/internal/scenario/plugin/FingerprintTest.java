package dev.laggard.internal.scenario.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import dev.laggard.settings.Settings;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Plugins;
import dev.laggard.support.Slow;
import dev.laggard.workload.FunctionProvider;
import dev.laggard.workload.TaskFunction;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class FingerprintTest {
    private static final String KEY = "mine";
    private static final String DIRECT = "Helper.nanos()";

    @TempDir
    static Path folder;

    private static Path original;
    private static String expected;

    @BeforeAll
    static void buildOriginal() {
        original = build("original", DIRECT, "1", "a", "1");
        expected = fingerprint(original);
    }

    /** A provider nested in an application, with a helper class, and a resource whose name it puts together. */
    private static Path build(String name, String call, String helper, String resource, String application) {
        Cli project = new Cli(folder.resolve(name));
        project.write("java/App.java", """
                import dev.laggard.latency.*;
                public final class App {
                    public static int trials() { return %s; }
                    public static final class Mine implements LatencyProvider {
                        public String name() { return "Mine"; }
                        public String description() {
                            try (var in = getClass().getResourceAsStream("tables/" + name() + ".txt")) {
                                return new String(in.readAllBytes()) + %s;
                            } catch (Exception e) { throw new IllegalStateException(e); }
                        }
                        public LatencyModel create(dev.laggard.settings.Settings settings) {
                            return LatencyModel.independent(random -> 1);
                        }
                    }
                }
                """.formatted(application, call));
        project.write("java/Helper.java", "class Helper { static long nanos() { return " + helper + "; } }");
        project.write("resources/tables/Mine.txt", resource);
        project.write("resources/META-INF/services/dev.laggard.latency.LatencyProvider", "App$Mine");
        return Plugins.build(folder.resolve(name), folder.resolve(name + ".jar"));
    }

    private static Map<String, String> used(Catalog catalog, String latency) {
        Draft draft = Draft.of(Hocon.sealed("servers = 4, deadline = 1ms, " + latency, "s.conf"));
        try (Plan plan =
                Plan.of(draft, catalog.forJob(), DataFiles.shipped(Map.of()), warning -> {}, (point, settings) -> {})) {
            return plan.catalog().fingerprints();
        }
    }

    private static String fingerprint(Path... jars) {
        return used(Catalog.load(List.of(jars)), "latency = mine").get(KEY);
    }

    private static Path unpack(Path jar, String name) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory()) {
                    Path file = folder.resolve(name).resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(zip.getInputStream(entry), file);
                }
            }
        }
        return folder.resolve(name);
    }

    @Test
    void eachJobHasThePlugInsOfAllItsPointsAndNoOthers() {
        Catalog node = Catalog.load(List.of(original));
        String nested =
                "sweep.latency = [{ type = constant, time = 1ms }, { type = spells, p = 0.1, mean-rounds = 2, slow = MINE }]";
        assertThat(used(node, nested)).containsExactly(Map.entry(KEY, expected));
        assertThat(used(node, "latency { type = constant, time = 1ms }")).isEmpty();
        assertThat(expected).matches("sha256:[0-9a-f]{64}");
    }

    @Test
    void otherTimesOrderManifestAndMavenMetadataAreTheSamePlugIn() throws IOException {
        Path repacked = folder.resolve("repacked.jar");
        try (ZipFile zip = new ZipFile(original.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(repacked))) {
            List<? extends ZipEntry> entries = Collections.list(zip.entries());
            Collections.reverse(entries);
            for (ZipEntry entry : entries) {
                if (!entry.isDirectory() && !entry.getName().endsWith(".MF")) {
                    ZipEntry copy = new ZipEntry(entry.getName());
                    copy.setTime(1_000_000_000_000L);
                    out.putNextEntry(copy);
                    try (InputStream in = zip.getInputStream(entry)) {
                        in.transferTo(out);
                    }
                }
            }
            out.putNextEntry(new ZipEntry("META-INF/maven/a/b/pom.properties"));
            out.write("version=2".getBytes(UTF_8));
        }
        assertThat(fingerprint(repacked)).isEqualTo(expected);
    }

    @Test
    void aClassFolderIsItsJarEvenWithResultsInsideIt() throws IOException {
        Path classes = unpack(original, "classes here");
        new Cli(classes).write("results/run.json", "{}");
        assertThat(fingerprint(classes)).isEqualTo(expected);
    }

    @Test
    void anEditOfAHelperOrOfAResourceIsAnotherPlugIn() {
        assertThat(List.of(
                        expected,
                        fingerprint(build("helper", DIRECT, "2", "a", "1")),
                        fingerprint(build("resource", DIRECT, "1", "b", "1"))))
                .doesNotHaveDuplicates();
    }

    @Test
    void aHelperCountsInAnotherJarAndWhenItIsFoundByName() throws IOException {
        Path split = unpack(original, "split");
        Files.delete(split.resolve("Helper.class"));
        assertThat(fingerprint(split, original)).isEqualTo(expected);
        assertThat(fingerprint(split, build("library", DIRECT, "2", "a", "1"))).isNotEqualTo(expected);

        String byName = "Class.forName(\"Help\".concat(\"er\"))";
        assertThat(fingerprint(build("named", byName, "1", "a", "1")))
                .isNotEqualTo(fingerprint(build("renamed", byName, "2", "a", "1")));
    }

    @Test
    void onAClassPathItIsTheSamePlugInWhateverBecomesOfTheApplication() throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        URL[] classPath = {build("application", DIRECT, "1", "a", "2").toUri().toURL()};
        try (URLClassLoader application = new URLClassLoader(classPath, before)) {
            thread.setContextClassLoader(application);
            assertThat(fingerprint()).isEqualTo(expected);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    @Test
    void aJarThatIsOverwrittenChangesNothingUntilItIsLoadedAgain() throws IOException {
        Path jar = Files.copy(original, folder.resolve("installed.jar"));
        Catalog node = Catalog.load(List.of(jar));
        Files.write(jar, Files.readAllBytes(build("update", DIRECT, "22", "bb", "1")));

        assertThat(used(node, "latency = mine")).containsEntry(KEY, expected);
        assertThat(node.of(Kind.LATENCY).get("mine").description()).isEqualTo("a1");
        assertThat(Catalog.load(List.of(jar)).of(Kind.LATENCY).get("mine").description())
                .isEqualTo("bb22");
    }

    @Test
    void aPlugInTakesThePlaceOfALaterBuiltInButNotOfOneOfTheFirstRelease() {
        LatencyModel model = LatencyModel.independent(random -> 1);
        BuiltIn<LatencyModel> later = new BuiltIn<>("later", "", "", section -> model);
        record Plugin(String name, LatencyModel model) implements LatencyProvider {
            @Override
            public LatencyModel create(Settings settings) {
                return model;
            }
        }
        Plugin plugin = new Plugin("later", model);
        Catalog both = Fixtures.CATALOG.with(Kind.LATENCY, later).with(Kind.LATENCY, plugin);
        assertThat(both.of(Kind.LATENCY)).containsEntry("later", plugin);
        assertThat(Fixtures.CATALOG
                        .with(Kind.LATENCY, plugin)
                        .with(Kind.LATENCY, later)
                        .of(Kind.LATENCY))
                .containsEntry("later", plugin);
        assertThat(used(both, "latency = later")).isEmpty();
        assertThatThrownBy(() -> both.with(Kind.LATENCY, plugin)).hasMessageContaining("Two providers");
        assertThatThrownBy(() -> both.with(Kind.LATENCY, new Plugin("Pareto", model)))
                .hasMessageContaining("Two providers");
    }

    @Test
    void classesInMemoryHaveAFingerprintAndTwoKindsOfOneNameBothCount() {
        record Latency(String name) implements LatencyProvider {
            @Override
            public LatencyModel create(Settings settings) {
                return LatencyModel.independent(random -> 1);
            }
        }
        record Function(String name) implements FunctionProvider {
            @Override
            public TaskFunction create(Settings settings) {
                return TaskFunction.componentwise(x -> x);
            }
        }
        Map<String, byte[]> first = Map.of("Mine.class", new byte[] {1});
        Map<String, byte[]> second = Map.of("Mine.class", new byte[] {2});
        List<String> both = new ArrayList<>();
        for (Map<String, byte[]> latency : List.of(first, second)) {
            for (Map<String, byte[]> function : List.of(first, Map.of("Other.class", new byte[] {1}))) {
                Catalog catalog = Fixtures.CATALOG
                        .with(Kind.LATENCY, new Latency(KEY), latency)
                        .with(Kind.FUNCTION, new Function(KEY), function);
                assertThat(used(catalog, "latency = mine")).containsExactly(Map.entry(KEY, Fingerprint.of(latency)));
                both.add(used(catalog, "latency = mine, function = mine").get(KEY));
            }
        }
        assertThat(both).doesNotHaveDuplicates();
    }

    @Property(tries = 50, seed = "12")
    void movingBytesBetweenANameAndItsContentChangesTheFingerprint(
            @ForAll @AlphaChars String name,
            @ForAll @AlphaChars @StringLength(min = 1) String moved,
            @ForAll @AlphaChars String content) {
        assertThat(Fingerprint.of(Map.of(name + moved, content.getBytes(UTF_8))))
                .isNotEqualTo(Fingerprint.of(Map.of(name, (moved + content).getBytes(UTF_8))));
    }
}
