package dev.laggard.internal.model.workload.network;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Decides whether an input is a row of a batch or a model's whole tensor, and keeps a warning for each guess. */
final class BatchAxis {
    private static final int MOST_IN_FIXED_BATCH = Integer.MAX_VALUE / Double.BYTES;
    private static final String NO_BATCH = ", whose first axis cannot serve as a batch: ";

    private final String name;
    private final Session session;
    private final InputShape shape;
    private final int length;
    private final boolean quantises;
    private final List<String> guesses = new ArrayList<>();
    private final Feed feed;

    /**
     * Throws an {@link IllegalArgumentException} that says why, if such inputs cannot be fed.
     *
     * @param quantises whether the model rounds a tensor by its own range, which ties the rows of a true batch together
     */
    BatchAxis(String name, Session session, InputShape shape, int length, boolean quantises) {
        this.quantises = quantises;
        this.name = name;
        this.session = session;
        this.shape = shape;
        this.length = length;
        try {
            feed = shape.asRow().map(this::asRows).orElseGet(this::asWhole);
        } catch (Failure e) {
            throw new IllegalArgumentException(
                    String.valueOf(e.getMessage()).replaceFirst("\\.?$", ".")
                            + " If its input has other sizes than those tried, give them as \"function.shape\"",
                    e);
        }
        if (shape.isSquared(feed.sample())) {
            guesses.add(shape.described() + ", and its free height and width are taken to be equal: "
                    + InputShape.text(feed.sample())
                    + ". Set \"function.shape\" to those sizes, or to the right ones.");
        }
    }

    Feed feed() {
        return feed;
    }

    List<String> guesses() {
        return guesses;
    }

    private Feed asWhole() {
        long[] tensor = shape.asWhole().orElseThrow(() -> new IllegalArgumentException(shape.misfit()));
        boolean severalRows = tensor.length > 1 && shape.rows() < 0 && tensor[0] > 1;
        return whole(tensor, severalRows ? Optional.of(", and an input fills several of its rows") : Optional.empty());
    }

    private Feed asRows(long[] row) {
        if (shape.rows() == 1) {
            return Feed.whole(name, session, row, length);
        }
        if (shape.rows() > MOST_IN_FIXED_BATCH / length) {
            return instead("it has " + Numbers.grouped(shape.rows()) + " rows, which is too large for a batch");
        }
        int rows = (int) shape.rows();
        BatchProbe.Diagnosis diagnosis;
        try {
            diagnosis = new BatchProbe(session, row, length, rows).find();
        } catch (Failure e) {
            if (shape.asWhole().filter(tensor -> !Arrays.equals(tensor, row)).isEmpty()) {
                throw e;
            }
            return instead("it fails on a row of the shape " + InputShape.text(row));
        }
        if (diagnosis instanceof BatchProbe.TrueBatch batch) {
            return Feed.rows(name, session, row, length, rows, batch);
        }
        if (diagnosis instanceof BatchProbe.Noisy) {
            return rowByRow(row, "the model is random, as with dropout left on, so no probe can tell its rows apart");
        }
        if (diagnosis instanceof BatchProbe.Mixed mixed) {
            return quantises && !mixed.ordered()
                    ? rowByRow(row, "the model quantises all its rows together")
                    : instead("a row's output depends on its place or its neighbours, as along a time axis");
        }
        return Feed.whole(name, session, row, length);
    }

    /** Where the reason says nothing of what the axis is for, a free one gets a single row. */
    private Feed rowByRow(long[] row, String reason) {
        return shape.rows() < 0 ? whole(row, Optional.of(NO_BATCH + reason)) : instead(reason);
    }

    /** The whole tensor, where an input would fit a row. */
    private Feed instead(String reason) {
        long[] tensor = shape.asWhole()
                .orElseThrow(() -> new IllegalArgumentException(
                        shape.described() + NO_BATCH + reason + ". " + shape.wholeAdvice()));
        return whole(tensor, Optional.of(NO_BATCH + reason));
    }

    private Feed whole(long[] tensor, Optional<String> doubt) {
        if (doubt.isPresent() && !shape.spellsOut(tensor)) {
            guesses.add(shape.described() + doubt.get() + ". So each input of length " + length
                    + " goes in as the whole tensor. If that is meant, set \"function.shape\" to "
                    + InputShape.text(tensor) + ".");
        }
        return Feed.whole(name, session, tensor, length);
    }
}
