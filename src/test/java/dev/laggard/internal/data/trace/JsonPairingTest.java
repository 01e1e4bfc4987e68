package dev.laggard.internal.data.trace;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Documents of random shape, in which the generator knows the status that belongs to each time. */
class JsonPairingTest {
    private static final class RandomDocument {
        final Random random;
        final List<Double> expected = new ArrayList<>();

        /** For each level, whether it is a list of objects or a lone object. */
        final boolean[] lists;

        /** The level that holds the status. The last holds the times. */
        final int statusLevel;

        final boolean timesInList;
        final boolean statusesInList;
        int next;

        RandomDocument(long seed) {
            random = new Random(seed);
            lists = new boolean[1 + random.nextInt(4)];
            IntStream.range(0, lists.length).forEach(level -> lists[level] = random.nextBoolean());
            statusLevel = random.nextInt(lists.length);
            timesInList = random.nextBoolean();
            statusesInList = timesInList && statusLevel == lists.length - 1 && random.nextBoolean();
        }

        String level(int level, boolean inherited) {
            return lists[level] ? list(1 + random.nextInt(3), i -> object(level, inherited)) : object(level, inherited);
        }

        String object(int level, boolean inherited) {
            boolean ok = level == statusLevel ? random.nextInt(4) > 0 : inherited;
            int length = timesInList ? 1 + random.nextInt(4) : 1;
            List<Boolean> each = Stream.generate(() -> statusesInList ? random.nextBoolean() : ok)
                    .limit(length)
                    .toList();
            List<String> fields = new ArrayList<>();
            if (level == statusLevel) {
                IntFunction<String> status = i -> each.get(i) ? "\"fine\"" : "\"bad\"";
                fields.add("\"how\":" + (statusesInList ? list(length, status) : status.apply(0)));
            }
            if (level == lists.length - 1) {
                IntFunction<String> time = i -> {
                    expected.add(each.get(i) ? ++next + 0.5 : Double.POSITIVE_INFINITY);
                    return next + ".5";
                };
                fields.add("\"took\":" + (timesInList ? list(length, time) : time.apply(0)));
            } else {
                fields.add("\"level" + level + "\":" + level(level + 1, ok));
            }
            IntStream.range(0, random.nextInt(4)).forEach(i -> fields.add("\"other" + i + "\":" + noise(2)));
            Collections.shuffle(fields, random);
            return "{" + String.join(",", fields) + "}";
        }

        String noise(int depth) {
            return switch (random.nextInt(depth == 0 ? 3 : 6)) {
                case 0 -> "null";
                case 1 -> "\"text\"";
                case 2 -> Integer.toString(random.nextInt(9));
                case 3 -> "{\"inner\":" + noise(depth - 1) + "}";
                default -> list(random.nextInt(5), i -> noise(depth - 1));
            };
        }

        static String list(int length, IntFunction<String> item) {
            return IntStream.range(0, length).mapToObj(item).collect(joining(",", "[", "]"));
        }
    }

    @Property(seed = "1", tries = 2000)
    void everyTimeIsPairedWithItsOwnStatus(@ForAll long seed) {
        RandomDocument document = new RandomDocument(seed);
        String text = IntStream.range(0, 1 + document.random.nextInt(2))
                .mapToObj(line -> document.level(0, true))
                .collect(joining("\n"));
        assertThat(ReadTrace.of(text, "column = took, unit = ms, succeeded.how = fine")
                        .millis())
                .as(text)
                .containsExactly(
                        document.expected.stream().mapToDouble(time -> time).toArray());
    }

    @Test
    void statusesThatCannotBePairedAreRefused() {
        assertThatThrownBy(() -> ReadTrace.of("{\"t\":[1,2,3],\"s\":[0,1]}", "column = t, unit = ms, succeeded.s = 0"))
                .hasMessageContaining("cannot be paired");
    }
}
