package dev.laggard.internal.model.workload.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads what DJL does not tell from an ONNX file: its input, its outputs, and where they come from. Field numbers are
 * onnx.proto's. Damaged bytes give an {@link IllegalArgumentException}.
 */
final class OnnxFile {
    private static final int GRAPH = 7;
    private static final int INPUT = 11;
    private static final int OUTPUT = 12;
    private static final int MAX_DEPTH = 64;
    private static final Set<String> RANDOM = Set.of(
            "RandomNormal", "RandomNormalLike", "RandomUniform", "RandomUniformLike", "Multinomial", "Bernoulli");

    /** The input. Its shape has -1 for a free size, and is absent if the model does not state one. */
    record GraphInput(FloatType floatType, Optional<long[]> shape) {}

    /**
     * An output that holds floats.
     *
     * @param tensor the name of the tensor that holds them, which is the output's own unless that is a map of classes
     */
    record GraphOutput(String name, String tensor, FloatType floatType) {}

    private record Node(String operator, List<String> inputs, List<String> outputs, Protobuf message) {
        static Node of(Protobuf node) {
            return new Node(node.text(4), node.texts(1).toList(), node.texts(2).toList(), node);
        }

        /** This node, and those in its branches and loops. */
        Stream<Node> withNested(int depth) {
            if (depth > MAX_DEPTH) {
                throw new IllegalArgumentException("nested too deep");
            }
            Stream<Node> nested = message.messages(5)
                    .flatMap(attribute -> Stream.concat(attribute.messages(6), attribute.messages(11)))
                    .flatMap(graph -> graph.messages(1))
                    .flatMap(node -> of(node).withNested(depth + 1));
            return Stream.concat(Stream.of(this), nested);
        }
    }

    private final Place place;
    private final Protobuf model;
    private final Protobuf graph;

    /** From the last to run to the first. */
    private final List<Node> nodes;

    OnnxFile(String name, byte[] bytes) {
        place = Place.of(name);
        model = Protobuf.of(ByteBuffer.wrap(bytes));
        graph = model.messages(GRAPH).findFirst().orElseThrow(() -> new IllegalArgumentException("no graph"));
        nodes = new ArrayList<>(graph.messages(1).map(Node::of).toList());
        Collections.reverse(nodes);
    }

    GraphInput input() {
        Set<String> weights = graph.messages(5).map(tensor -> tensor.text(8)).collect(toSet());
        List<Protobuf> inputs = graph.messages(INPUT)
                .filter(input -> !weights.contains(input.text(1)))
                .toList();
        if (inputs.size() != 1) {
            throw place.error("has " + Numbers.count(inputs.size(), "input")
                    + (inputs.isEmpty() ? "" : " (" + listed(inputs.stream().map(input -> input.text(1))) + ")")
                    + ", and needs one. Export it again with one tensor as its input.");
        }
        FloatType floatType = floatType(inputs.get(0))
                .orElseThrow(() -> place.error("must take a tensor of float16, float32 or float64, and its input "
                        + Causes.quote(inputs.get(0).text(1)) + " is not one. Export it again with such a type."));
        Optional<long[]> shape = tensorType(inputs.get(0))
                .flatMap(type -> type.messages(2))
                .findFirst()
                .map(sizes -> sizes.messages(1)
                        .mapToLong(size -> size.number(1) > 0 ? size.number(1) : -1)
                        .toArray());
        return new GraphInput(floatType, shape);
    }

    /** The output of that name or, with an empty one, the only tensor of floats, or else the only map of classes. */
    GraphOutput output(String wanted) {
        List<String> names =
                graph.messages(OUTPUT).map(output -> output.text(1)).toList();
        List<GraphOutput> usable = graph.messages(OUTPUT)
                .flatMap(output -> floats(output).stream())
                .toList();
        if (usable.isEmpty()) {
            throw place.error("has no output that is a tensor of float16, float32 or float64"
                    + (names.isEmpty() ? "" : ", only " + listed(names.stream())) + ". Export it again with one.");
        }
        String choices = listed(usable.stream().map(GraphOutput::name));
        if (!wanted.isEmpty()) {
            String problem = names.contains(wanted) ? "has no floats in its output " : "has no output ";
            return usable.stream()
                    .filter(output -> output.name().equals(wanted))
                    .findFirst()
                    .orElseThrow(() -> place.error(
                            problem + Causes.quote(wanted) + ". Set \"function.output\" to one of: " + choices + "."));
        }
        List<GraphOutput> tensors = usable.stream()
                .filter(output -> output.name().equals(output.tensor()))
                .toList();
        List<GraphOutput> candidates = tensors.isEmpty() ? usable : tensors;
        if (candidates.size() > 1) {
            throw place.error("has " + Numbers.count(usable.size(), "output")
                    + " of floats. Set \"function.output\" to one of: " + choices + ".");
        }
        return candidates.get(0);
    }

    /** An operator that draws random numbers on the way to the output. */
    Optional<String> randomOperator(GraphOutput output) {
        return onTheWayTo(output, RANDOM);
    }

    /** Whether a tensor on the way to the output is rounded by its own range, as dynamic quantisation does. */
    boolean quantises(GraphOutput output) {
        return onTheWayTo(output, Set.of("DynamicQuantizeLinear", "DynamicQuantizeMatMul"))
                .isPresent();
    }

    private Optional<String> onTheWayTo(GraphOutput output, Set<String> operators) {
        Set<String> needed = new HashSet<>(Set.of(output.tensor()));
        for (Node node : nodes) {
            if (node.outputs().stream().anyMatch(name -> !name.isEmpty() && needed.contains(name))) {
                for (Node each : node.withNested(0).toList()) {
                    if (operators.contains(each.operator())) {
                        return Optional.of(each.operator());
                    }
                    needed.addAll(each.inputs());
                }
            }
        }
        return Optional.empty();
    }

    /** The model with this output alone, since DJL fetches them all, and fails on some kinds. */
    byte[] withOnly(GraphOutput output) {
        Protobuf.Writer narrowed = new Protobuf.Writer();
        graph.fields().stream().filter(field -> field.number() != OUTPUT).forEach(narrowed::add);
        Protobuf.Writer type = new Protobuf.Writer().add(1, new Protobuf.Writer().add(1, output.floatType().code));
        Optional<Protobuf.Field> declared = graph.fields().stream()
                .filter(field -> field.number() == OUTPUT
                        && Protobuf.of(field.bytes()).text(1).equals(output.tensor()))
                .findFirst();
        if (declared.isPresent()) {
            narrowed.add(declared.get());
        } else {
            narrowed.add(
                    OUTPUT,
                    new Protobuf.Writer()
                            .add(1, output.tensor().getBytes(UTF_8))
                            .add(2, type));
        }
        Protobuf.Writer copy = new Protobuf.Writer();
        model.fields().stream().filter(field -> field.number() != GRAPH).forEach(copy::add);
        return copy.add(GRAPH, narrowed).bytes();
    }

    /** scikit-learn's classifiers end in a ZipMap, which only labels the columns of a float32 tensor. */
    private Optional<GraphOutput> floats(Protobuf output) {
        String name = output.text(1);
        Optional<FloatType> floatType = floatType(output);
        if (floatType.isPresent()) {
            return Optional.of(new GraphOutput(name, name, floatType.get()));
        }
        String source = name;
        for (Node node : nodes) {
            if (node.outputs().contains(source) && !node.inputs().isEmpty()) {
                source = node.inputs().get(0);
                if (!node.operator().equals("Identity")) {
                    return node.operator().equals("ZipMap")
                            ? Optional.of(new GraphOutput(name, source, FloatType.FLOAT32))
                            : Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<FloatType> floatType(Protobuf valueInfo) {
        return tensorType(valueInfo).findFirst().flatMap(type -> FloatType.of(type.number(1)));
    }

    private static Stream<Protobuf> tensorType(Protobuf valueInfo) {
        return valueInfo.messages(2).flatMap(type -> type.messages(1));
    }

    private static String listed(Stream<String> names) {
        return names.limit(20).map(Causes::quote).collect(joining(", "));
    }
}
