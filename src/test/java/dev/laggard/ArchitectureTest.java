package dev.laggard;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.laggard.internal.engine.lane.Decode;
import dev.laggard.internal.engine.lane.Rounds;
import dev.laggard.internal.engine.lane.Servers;
import dev.laggard.internal.model.codes.Codes;
import dev.laggard.internal.model.policies.Policies;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@Slow
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.laggard");
    private static final String INTERNAL = "dev.laggard.internal.";

    /** Each group, and the others that it may use. */
    private static final Map<String, List<String>> ARROWS = Map.of(
            "base", List.of(),
            "data", List.of("base"),
            "model", List.of("base", "data"),
            "scenario", List.of("base", "model"),
            "engine", List.of("base", "model", "scenario"),
            "results", List.of("base", "model", "scenario", "engine"),
            "present", List.of("base", "model", "scenario", "engine", "results"),
            "run", List.of("base", "model", "scenario", "engine", "results", "present"),
            "cli", List.of("base", "data", "scenario", "results", "present", "run"));

    private static Optional<String> group(JavaClass type) {
        return Optional.of(type.getBaseComponentType().getPackageName())
                .filter(name -> name.startsWith(INTERNAL))
                .map(name -> name.substring(INTERNAL.length()).replaceFirst("\\..*", ""));
    }

    @Test
    void groupsUseJustWhatTheirArrowsSay() {
        Map<String, Set<String>> used = new TreeMap<>();
        for (JavaClass type : CLASSES) {
            group(type)
                    .ifPresent(own -> type.getDirectDependenciesFromSelf().stream()
                            .flatMap(dependency -> group(dependency.getTargetClass()).stream())
                            .filter(other -> !other.equals(own))
                            .forEach(used.computeIfAbsent(own, key -> new TreeSet<>())::add));
        }

        assertThat(used).containsOnlyKeys(ARROWS.keySet());
        ARROWS.forEach(
                (group, allowed) -> assertThat(used.get(group)).as(group).containsExactlyInAnyOrderElementsOf(allowed));
    }

    @Test
    void noPackagesFormACircle() {
        slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void everyPackageSaysItsJobAndEveryTestLiesBesideWhatItTests() throws IOException {
        Path main = Path.of("src/main/java/dev/laggard");
        Path tests = Path.of("src/test/java/dev/laggard");
        try (Stream<Path> own = Files.walk(main.resolve("internal"));
                Stream<Path> mirrored = Files.walk(tests.resolve("internal"))) {
            assertThat(own.skip(1).filter(Files::isDirectory))
                    .allSatisfy(folder -> assertThat(folder.resolve("package-info.java"))
                            .content()
                            .startsWith("/**"));
            assertThat(mirrored.filter(Files::isDirectory))
                    .allSatisfy(folder ->
                            assertThat(main.resolve(tests.relativize(folder))).isDirectory());
        }
    }

    @Test
    void librariesStayWhereTheyBelong() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..engine.lane..", "..engine.actors..", "..run.threads..", "..run.cluster..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("akka..")
                .check(CLASSES);
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.network\\.Session.*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("ai.djl..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("..figure.draw..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.pdfbox..", "org.apache.fontbox..", "javax.imageio..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli..")
                .should()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void theApiShowsNoTypeButItsOwnAndTheJdks() {
        List<String> signatures = CLASSES.stream()
                .filter(type -> !type.getName().startsWith(INTERNAL))
                .map(type -> type.reflect())
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .flatMap(type -> Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getConstructors())))
                .map(member -> member.toGenericString())
                .toList();
        assertThat(signatures)
                .hasSizeGreaterThan(100)
                .noneMatch(text -> text.matches(".*\\b(internal|akka|typesafe|scala)\\..*"));
    }

    @Test
    void eachOfTheFieldsCodesNeedsOnlyItsOwnFileThePublicApiAndEjml() {
        Codes.ALL.forEach(code -> assertNeedsOnlyItsOwnFileAnd(
                code, "java..", "org.ejml..", "org.jspecify..", "dev.laggard.coding", "dev.laggard.settings"));
    }

    @Test
    void eachBuiltInPolicyNeedsOnlyItsOwnFileAndThePublicApi() {
        Policies.ALL.forEach(policy -> assertNeedsOnlyItsOwnFileAnd(
                policy, "java..", "org.jspecify..", "dev.laggard.policy", "dev.laggard.settings"));
    }

    private static void assertNeedsOnlyItsOwnFileAnd(Object provider, String... packages) {
        String own = "(\\[L)?" + Pattern.quote(provider.getClass().getName()) + "(\\$.*)?";
        classes()
                .that()
                .haveNameMatching(own)
                .should()
                .onlyDependOnClassesThat(
                        nameMatching(own).<JavaClass>forSubtype().or(resideInAnyPackage(packages)))
                .check(CLASSES);
    }

    /** The engine knows a scheme only as {@code model.tasks} describes it, and never asks for its type. */
    @Test
    void theEngineKnowsNoSchemeAndNoPolicy() {
        noClasses()
                .that()
                .resideInAPackage(INTERNAL + "engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..model.schemes..",
                        "..model.codes..",
                        "..model.curves..",
                        "..model.planting..",
                        "..model.policies..")
                .orShould()
                .callMethod(Point.Labelled.class, "type")
                .check(CLASSES);
    }

    /** What a message may lead to that is no value. A closure, or any other shared state, would have to be added here. */
    private static final Set<String> NO_VALUES = Set.of(
            // These never change.
            "Point",
            "Roster",
            "Draws",
            // These stay on one lane, whose actors run one at a time.
            "Encoding",
            "Replies",
            "Rounds",
            "Scorer",
            "ServerLoads",
            "TaskObserver",
            // This goes from an actor to itself.
            "Alarm");

    @Test
    void messagesAreValuesAtEveryDepthButForTheListedParts() {
        List<Class<?>> messages = CLASSES.stream()
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> !type.isInterface()
                        && Stream.of(Rounds.Command.class, Servers.Command.class, Decode.class)
                                .anyMatch(kind -> kind.isAssignableFrom(type)))
                .toList();
        Set<String> found = new TreeSet<>();
        messages.forEach(message -> addNoValues(message, new HashSet<>(), found));

        assertThat(messages).hasSizeGreaterThan(8);
        assertThat(found).containsExactlyInAnyOrderElementsOf(NO_VALUES);
    }

    private static void addNoValues(Type type, Set<Type> seen, Set<String> found) {
        if (!seen.add(type)) {
            return;
        }
        if (type instanceof ParameterizedType generic
                && Set.of(List.class, Optional.class).contains(generic.getRawType())) {
            addNoValues(generic.getActualTypeArguments()[0], seen, found);
        } else if (!(type instanceof Class<?> plain)) {
            found.add(type.getTypeName());
        } else if (plain.isArray()) {
            addNoValues(plain.getComponentType(), seen, found);
        } else if (plain.isSealed()) {
            Stream.of(plain.getPermittedSubclasses()).forEach(kind -> addNoValues(kind, seen, found));
        } else if (plain.isRecord() && plain != Point.class) {
            Stream.of(plain.getRecordComponents()).forEach(part -> addNoValues(part.getGenericType(), seen, found));
        } else if (!plain.isPrimitive()
                && !plain.isEnum()
                && !Set.of(String.class, BitSet.class).contains(plain)) {
            found.add(plain.getSimpleName());
        }
    }
}
