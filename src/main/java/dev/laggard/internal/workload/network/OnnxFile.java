package dev.laggard.internal.workload.network;

import dev.laggard.internal.settings.Numbers;
import dev.laggard.internal.settings.Place;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads what DJL does not tell from an ONNX file's protocol buffers: the input's shape, and whether any tensor lives in
 * another file, which ONNX Runtime would open by a path of the model's choosing. Field numbers are onnx.proto's.
 */
final class OnnxFile {
    private static final int FLOAT = 1;
    private static final int MAX_DEPTH = 64;

    /** The messages that can hold a tensor. */
    private enum Kind {
        MODEL,
        FUNCTION,
        GRAPH,
        NODE,
        ATTRIBUTE,
        SPARSE_TENSOR,
        TENSOR
    }

    private static final Map<Kind, Map<Integer, Kind>> NESTED = Map.of(
            Kind.MODEL, Map.of(7, Kind.GRAPH, 25, Kind.FUNCTION),
            Kind.FUNCTION, Map.of(7, Kind.NODE, 11, Kind.ATTRIBUTE),
            Kind.GRAPH, Map.of(1, Kind.NODE, 5, Kind.TENSOR, 15, Kind.SPARSE_TENSOR),
            Kind.NODE, Map.of(5, Kind.ATTRIBUTE),
            Kind.ATTRIBUTE,
                    Map.of(
                            5,
                            Kind.TENSOR,
                            6,
                            Kind.GRAPH,
                            10,
                            Kind.TENSOR,
                            11,
                            Kind.GRAPH,
                            22,
                            Kind.SPARSE_TENSOR,
                            23,
                            Kind.SPARSE_TENSOR),
            Kind.SPARSE_TENSOR, Map.of(1, Kind.TENSOR, 2, Kind.TENSOR));

    /** A field holds a number or bytes, and the other is 0 or empty. */
    private record Field(int number, long value, ByteBuffer bytes) {}

    private OnnxFile() {}

    /** The one input's shape, with -1 for a free size. */
    static long[] inputShape(String name, byte[] file) {
        Place place = Place.of(name);
        try {
            ByteBuffer model = ByteBuffer.wrap(file);
            if (usesOtherFiles(model, Kind.MODEL, 0)) {
                throw place.error("keeps weights in another file. Export it as one file, without external data.");
            }
            ByteBuffer graph = all(model, 7).findFirst().orElseThrow();
            Set<ByteBuffer> weights =
                    all(graph, 5).flatMap(tensor -> all(tensor, 8)).collect(Collectors.toSet());
            List<ByteBuffer> inputs = all(graph, 11)
                    .filter(input -> all(input, 1).noneMatch(weights::contains))
                    .toList();
            List<ByteBuffer> outputs = all(graph, 12).toList();
            if (inputs.size() != 1 || outputs.size() != 1) {
                throw place.error("has " + Numbers.count(inputs.size(), "input") + " and "
                        + Numbers.count(outputs.size(), "output") + ", and needs one of each.");
            }
            if (!Stream.of(inputs.get(0), outputs.get(0))
                    .allMatch(end -> tensorType(end).anyMatch(type -> number(type, 1) == FLOAT))) {
                throw place.error("must take and give float32 tensors. Export it again with that type.");
            }
            Optional<ByteBuffer> shape =
                    tensorType(inputs.get(0)).flatMap(type -> all(type, 2)).findFirst();
            return shape.isEmpty()
                    ? new long[] {-1, -1}
                    : all(shape.get(), 1)
                            .mapToLong(size -> number(size, 1) > 0 ? number(size, 1) : -1)
                            .toArray();
        } catch (BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | NoSuchElementException e) {
            throw place.error("is not an ONNX model, or is damaged. Export it again.");
        }
    }

    private static Stream<ByteBuffer> tensorType(ByteBuffer valueInfo) {
        return all(valueInfo, 2).flatMap(type -> all(type, 1));
    }

    private static boolean usesOtherFiles(ByteBuffer message, Kind kind, int depth) {
        if (depth > MAX_DEPTH) {
            throw new IllegalArgumentException("nested too deep");
        }
        return fields(message).stream().anyMatch(field -> {
            Kind inner = NESTED.getOrDefault(kind, Map.of()).get(field.number());
            boolean external =
                    kind == Kind.TENSOR && (field.number() == 13 || (field.number() == 14 && field.value() != 0));
            return external || (inner != null && usesOtherFiles(field.bytes(), inner, depth + 1));
        });
    }

    private static Stream<ByteBuffer> all(ByteBuffer message, int number) {
        return fields(message).stream()
                .filter(field -> field.number() == number)
                .map(Field::bytes);
    }

    private static long number(ByteBuffer message, int number) {
        return fields(message).stream()
                .filter(field -> field.number() == number)
                .mapToLong(Field::value)
                .findFirst()
                .orElse(0);
    }

    private static List<Field> fields(ByteBuffer message) {
        ByteBuffer bytes = message.duplicate();
        List<Field> fields = new ArrayList<>();
        while (bytes.hasRemaining()) {
            int tag = (int) varint(bytes);
            long value = (tag & 7) == 0 ? varint(bytes) : 0;
            int length = switch (tag & 7) {
                case 0 -> 0;
                case 1 -> 8;
                case 2 -> (int) varint(bytes);
                case 5 -> 4;
                default -> throw new IllegalArgumentException("unknown wire type");
            };
            fields.add(new Field(tag >>> 3, value, bytes.slice(bytes.position(), length)));
            bytes.position(bytes.position() + length);
        }
        return fields;
    }

    private static long varint(ByteBuffer bytes) {
        long value = 0;
        for (int shift = 0; shift < 64; shift += 7) {
            byte next = bytes.get();
            value |= (long) (next & 0x7f) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw new IllegalArgumentException("varint too long");
    }
}
