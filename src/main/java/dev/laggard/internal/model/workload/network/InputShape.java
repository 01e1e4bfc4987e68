package dev.laggard.internal.model.workload.network;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The ways in which one input can lie in a model's input tensor, as far as their sizes tell: as one row along the first
 * axis, or as the whole tensor.
 */
final class InputShape {
    /** Images have a batch, channels, a height and a width. A sequence has a size fewer. */
    private static final int IMAGE_RANK = 4;

    private final String name;
    private final boolean stated;
    private final long[] model;
    private final long[] given;
    private final int length;

    /**
     * Throws an {@link IllegalArgumentException} if the setting does not hold the length.
     *
     * @param stated the model's shape, in which a free size is -1
     * @param given the {@code shape} setting, or empty
     */
    InputShape(String name, Optional<long[]> stated, List<Long> given, int length) {
        this.name = name;
        this.stated = stated.isPresent();
        this.model = stated.orElseGet(() -> LongStream.generate(() -> -1)
                .limit(Math.max(1, given.size()) + 1L)
                .toArray());
        this.given = given.stream().mapToLong(Long::longValue).toArray();
        this.length = length;
        if (isGiven() && product(this.given) != length) {
            throw new IllegalArgumentException(
                    "\"function.shape\" is " + text(this.given) + ", whose sizes must multiply to that length");
        }
    }

    /** The size of the model's first axis, or -1 if that is free. */
    long rows() {
        return model[0];
    }

    /** The shape of a tensor of one row that holds the input. */
    Optional<long[]> asRow() {
        if (model.length == 0) {
            return Optional.empty();
        }
        long[] row = withFirst(model, 1);
        return isGiven() ? Optional.of(givenWithOneAt(0)).filter(sizes -> allows(row, sizes)) : filled(row);
    }

    /** The shape of a whole tensor that holds the input, if there is only one that can be meant. */
    Optional<long[]> asWhole() {
        if (isGiven() && (!stated || allows(model, given))) {
            return Optional.of(given);
        }
        if (isGiven()) {
            // The setting leaves out the batch, which may then be on any axis that takes a 1.
            List<long[]> fits = IntStream.rangeClosed(0, given.length)
                    .mapToObj(this::givenWithOneAt)
                    .filter(sizes -> allows(model, sizes))
                    .toList();
            return asRow().flatMap(row -> fits.stream().findFirst())
                    .filter(first -> fits.stream().allMatch(each -> Arrays.equals(each, first)));
        }
        if (model.length == 0 || model[0] > 0 || free(model).length == 1 || Math.abs(product(model)) == length) {
            return filled(model);
        }
        return model.length >= IMAGE_RANK && free(model).length > 2 ? asRow() : Optional.empty();
    }

    /** Whether the {@code shape} setting has every size of this tensor. */
    boolean spellsOut(long[] tensor) {
        return Arrays.equals(given, tensor);
    }

    /** Whether this tensor's height and width are a guess. */
    boolean isSquared(long[] tensor) {
        return !isGiven()
                && Arrays.stream(free(model)).filter(axis -> tensor[axis] > 1).count() > 1;
    }

    /** The start of a sentence about the model. */
    String described() {
        return name + (stated ? " takes the shape " + text(model) : " states no shape");
    }

    /** Why an input fits neither way. */
    String misfit() {
        if (isGiven()) {
            return described() + ", and \"function.shape\" is " + text(given)
                    + ". Give every size but the first if that is the batch, and otherwise every size";
        }
        long[] row = model.length > 1 ? withFirst(model, 1) : model;
        if (free(row).length > 1) {
            return described()
                    + ", and a length does not tell its free sizes. Add \"function.shape\": one input's sizes"
                    + " without the batch, as " + text(Arrays.copyOfRange(model, 1, model.length))
                    + " with a number for each ?";
        }
        return name + " takes inputs of length " + (long) Math.abs(product(row)) + ", in the shape " + text(model);
    }

    /** How to make an input the whole tensor. */
    String wholeAdvice() {
        if (stated && free(model).length == 0) {
            return "Make each input the whole tensor, of length " + (long) product(model)
                    + ", which is \"function.shape\" = " + text(model);
        }
        return "Make each input the whole tensor, and give all its sizes as \"function.shape\""
                + (stated ? ": " + text(model) + " with a number for each ?, and 1 for a batch" : "");
    }

    private boolean isGiven() {
        return given.length > 0;
    }

    private long[] givenWithOneAt(int axis) {
        return IntStream.rangeClosed(0, given.length)
                .mapToLong(i -> i == axis ? 1 : given[i < axis ? i : i - 1])
                .toArray();
    }

    /** The shape with its free size chosen to hold the length. Of several, the last two are equal, and the others 1. */
    private Optional<long[]> filled(long[] shape) {
        int[] free = free(shape);
        double rest = length / Math.abs(product(shape));
        long[] filled = Arrays.stream(shape).map(Math::abs).toArray();
        for (int i = Math.max(0, free.length - 2); i < free.length; i++) {
            filled[free[i]] = Math.round(free.length == 1 ? rest : Math.sqrt(rest));
        }
        return product(filled) == length ? Optional.of(filled) : Optional.empty();
    }

    static long[] withFirst(long[] shape, long size) {
        long[] changed = shape.clone();
        changed[0] = size;
        return changed;
    }

    private static int[] free(long[] shape) {
        return IntStream.range(0, shape.length).filter(axis -> shape[axis] < 0).toArray();
    }

    private static boolean allows(long[] shape, long[] sizes) {
        return shape.length == sizes.length
                && IntStream.range(0, shape.length).allMatch(i -> shape[i] < 0 || shape[i] == sizes[i]);
    }

    /** In floating point, where it cannot wrap around. */
    private static double product(long[] sizes) {
        return Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    static String text(long[] sizes) {
        return Arrays.stream(sizes)
                .mapToObj(size -> size < 0 ? "?" : Long.toString(size))
                .collect(joining(", ", "[", "]"));
    }
}
