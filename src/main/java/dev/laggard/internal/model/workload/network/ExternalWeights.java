package dev.laggard.internal.model.workload.network;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.config.FileInFolder;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.DataFile;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Moves the weights that a model keeps in other files into the model. ONNX Runtime then opens no path of the model's
 * choosing, and a cluster node needs no disk. Field numbers are onnx.proto's.
 */
final class ExternalWeights {
    /** A protocol buffer holds less than 2 GiB. */
    private static final long MAX_BYTES = 2_000_000_000L;

    private static final int MAX_DEPTH = 64;
    private static final int RAW_DATA = 9;
    private static final int EXTERNAL_DATA = 13;
    private static final int DATA_LOCATION = 14;

    /** The bits of one element, by the number of its type. */
    private static final int[] BITS = {
        0, 32, 8, 8, 16, 16, 32, 64, 0, 8, 16, 64, 32, 64, 64, 128, 16, 8, 8, 8, 8, 4, 4, 4
    };

    /** The messages that can hold a tensor. */
    private enum Holder {
        MODEL,
        FUNCTION,
        GRAPH,
        NODE,
        ATTRIBUTE,
        SPARSE,
        TENSOR
    }

    private static final Map<Holder, Map<Integer, Holder>> NESTED = Map.of(
            Holder.MODEL, Map.of(7, Holder.GRAPH, 25, Holder.FUNCTION),
            Holder.FUNCTION, Map.of(7, Holder.NODE, 11, Holder.ATTRIBUTE),
            Holder.GRAPH, Map.of(1, Holder.NODE, 5, Holder.TENSOR, 15, Holder.SPARSE),
            Holder.NODE, Map.of(5, Holder.ATTRIBUTE),
            Holder.ATTRIBUTE,
                    Map.of(
                            5,
                            Holder.TENSOR,
                            6,
                            Holder.GRAPH,
                            10,
                            Holder.TENSOR,
                            11,
                            Holder.GRAPH,
                            22,
                            Holder.SPARSE,
                            23,
                            Holder.SPARSE),
            Holder.SPARSE, Map.of(1, Holder.TENSOR, 2, Holder.TENSOR));

    private record Slice(String path, long offset, long length) {}

    private final FileInFolder file;

    private ExternalWeights(FileInFolder file) {
        this.file = file;
    }

    /** The model with all its weights in it. */
    static byte[] inlined(FileInFolder file, byte[] model) {
        ExternalWeights weights = new ExternalWeights(file);
        List<Slice> extents = new ArrayList<>();
        rewrite(ByteBuffer.wrap(model), Holder.MODEL, 0, tensor -> {
            if (isExternal(tensor)) {
                extents.add(weights.extent(tensor));
            }
            return new Protobuf.Writer();
        });
        if (model.length + extents.stream().mapToDouble(Slice::length).sum() > MAX_BYTES) {
            throw Place.of(file.name()).error("is, with its weights, past the limit of 2 GB.");
        }
        return rewrite(ByteBuffer.wrap(model), Holder.MODEL, 0, weights::filled).bytes();
    }

    private static Protobuf.Writer rewrite(
            ByteBuffer bytes, Holder kind, int depth, Function<Protobuf, Protobuf.Writer> tensors) {
        if (depth > MAX_DEPTH) {
            throw new IllegalArgumentException("nested too deep");
        }
        if (kind == Holder.TENSOR) {
            return tensors.apply(Protobuf.of(bytes));
        }
        Protobuf.Writer copy = new Protobuf.Writer();
        for (Protobuf.Field field : Protobuf.of(bytes).fields()) {
            Holder inner = requireNonNull(NESTED.get(kind)).get(field.number());
            if (inner == null) {
                copy.add(field);
            } else {
                copy.add(field.number(), rewrite(field.bytes(), inner, depth + 1, tensors));
            }
        }
        return copy;
    }

    private static boolean isExternal(Protobuf tensor) {
        return tensor.number(DATA_LOCATION) != 0;
    }

    private Protobuf.Writer filled(Protobuf tensor) {
        Protobuf.Writer copy = new Protobuf.Writer();
        tensor.fields().stream()
                .filter(field -> field.number() != EXTERNAL_DATA && field.number() != DATA_LOCATION)
                .forEach(copy::add);
        return isExternal(tensor) ? copy.add(RAW_DATA, read(extent(tensor))) : copy;
    }

    private Slice extent(Protobuf tensor) {
        Map<String, String> entries = new HashMap<>();
        tensor.messages(EXTERNAL_DATA).forEach(entry -> entries.put(entry.text(1), entry.text(2)));
        long offset = Long.parseLong(entries.getOrDefault("offset", "0"));
        long length = Long.parseLong(entries.getOrDefault("length", "0"));
        long type = tensor.number(2);
        if (length == 0 && type >= 0 && type < BITS.length) {
            double bits =
                    tensor.numbers(1).stream().mapToDouble(Long::doubleValue).reduce(BITS[(int) type], (a, b) -> a * b);
            length = (long) Math.ceil(bits / 8);
        }
        if (offset < 0 || length < 0 || !entries.containsKey("location")) {
            throw new IllegalArgumentException("weights are nowhere");
        }
        return new Slice(entries.get("location"), offset, length);
    }

    private byte[] read(Slice extent) {
        DataFile weights = file.neighbour(extent.path());
        try (InputStream stream = weights.open()) {
            stream.skipNBytes(extent.offset());
            byte[] bytes = stream.readNBytes((int) extent.length());
            if (bytes.length < extent.length()) {
                throw new EOFException();
            }
            return bytes;
        } catch (EOFException e) {
            throw Place.of(weights.name())
                    .error("ends too early: " + file.name() + " has " + Numbers.count(extent.length(), "byte")
                            + " of weights at offset " + Numbers.grouped(extent.offset())
                            + " there. Copy it again, or export the model again.");
        } catch (IOException e) {
            throw Place.of(weights.name()).error("cannot be read: " + Causes.of(e) + ".");
        }
    }
}
