package dev.laggard.internal.data.trace;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.BadInputException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.HdrHistogram.DoubleHistogram;
import org.HdrHistogram.Histogram;

/** The sum of encoded HdrHistograms, decoded in work that is bounded by their length. */
final class Buckets {
    private static final int MOST_BUCKETS = 2_000_000;
    private static final int LARGEST_INTERVAL = 16_000_000;

    /** A few bytes can ask for a histogram of megabytes. In all they may take this much, and more for each character. */
    private static final long FREE_BYTES = 1_000_000_000;

    private static final long BYTES_PER_CHARACTER = 20_000;
    private static final long BYTES_PER_BUCKET = 500;

    /** The lowest and highest values that a histogram does not tell apart. */
    private record Bucket(double low, double high) {}

    private final Map<Bucket, Double> counts = new HashMap<>();
    private final Function<String, BadInputException> pastLimit;
    private long allowance = FREE_BYTES;
    private double total;

    /** The function makes the refusal from a limit's description. */
    Buckets(Function<String, BadInputException> pastLimit) {
        this.pastLimit = pastLimit;
    }

    /** Decodes a histogram in Base64, adds it if it is wanted, and gives its count. */
    double read(String encoded, boolean wanted) throws DataFormatException {
        allowance += BYTES_PER_CHARACTER * encoded.length();
        try {
            byte[] bytes = Base64.getDecoder().decode(encoded);
            boolean ofDoubles = encoded.startsWith("DHIST");
            checkPacking(bytes, ofDoubles ? 24 : 8);
            double before = total;
            if (ofDoubles) {
                var histogram = DoubleHistogram.decodeFromCompressedByteBuffer(ByteBuffer.wrap(bytes), 0);
                spend(histogram.getEstimatedFootprintInBytes());
                for (var value : histogram.recordedValues()) {
                    double high = histogram.highestEquivalentValue(value.getValueIteratedTo());
                    double low = histogram.lowestEquivalentValue(value.getValueIteratedTo());
                    add(new Bucket(low, high), value.getCountAtValueIteratedTo(), wanted);
                }
            } else {
                var histogram = Histogram.decodeFromCompressedByteBuffer(ByteBuffer.wrap(bytes), 0);
                spend(histogram.getEstimatedFootprintInBytes());
                for (var value : histogram.recordedValues()) {
                    long high = value.getValueIteratedTo();
                    long low = histogram.lowestEquivalentValue(high);
                    add(new Bucket((double) low, (double) high), value.getCountAtValueIteratedTo(), wanted);
                }
            }
            return total - before;
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (RuntimeException damaged) {
            // The library throws whatever its buffers and arrays do.
            throw new DataFormatException();
        }
    }

    /** The library reads only as much as it needs, so it never reaches the checksum. */
    private void checkPacking(byte[] bytes, int start) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(bytes, start, bytes.length - start);
            byte[] scratch = new byte[4096];
            while (inflater.inflate(scratch) > 0) {
                if (inflater.getBytesWritten() > LARGEST_INTERVAL) {
                    throw pastLimit.apply("16 MB for one interval");
                }
            }
            if (!inflater.finished()) {
                throw new DataFormatException();
            }
        } finally {
            inflater.end();
        }
    }

    private void add(Bucket bucket, long count, boolean wanted) throws DataFormatException {
        if (count < 0 || !(bucket.low() >= 0 && bucket.high() >= bucket.low() && bucket.high() < 1e200)) {
            throw new DataFormatException();
        }
        spend(BYTES_PER_BUCKET);
        if (wanted) {
            counts.merge(bucket, (double) count, Double::sum);
        }
        if (counts.size() > MOST_BUCKETS) {
            throw pastLimit.apply(Numbers.count(MOST_BUCKETS, "bucket"));
        }
        total += (double) count;
    }

    private void spend(long bytes) {
        allowance -= bytes;
        if (allowance < 0) {
            throw pastLimit.apply("1 GB of histograms, and 20 KB more for each character of the log");
        }
    }

    /** Buckets of one width never overlap, so each width gives a curve, whatever precisions the intervals had. */
    Curve curve(long unitNanos) {

        Stream<Bucket> sorted =
                counts.keySet().stream().sorted(comparingDouble(Bucket::low).thenComparing(Bucket::high));
        var byWidth =
                sorted.collect(groupingBy(each -> Math.getExponent(each.high - each.low), TreeMap::new, toList()));
        return Curve.sum(
                byWidth.values().stream().map(all -> curve(all, unitNanos)).toList());
    }

    private Curve curve(List<Bucket> buckets, long unitNanos) {
        Curve.Builder curve = new Curve.Builder();
        double below = 0;
        double reached = 0;
        for (Bucket bucket : buckets) {
            curve.add(Math.max(reached, bucket.low()) * unitNanos, below);
            below += requireNonNull(counts.get(bucket));
            reached = Math.max(reached, bucket.high());
            curve.add(reached * unitNanos, below);
        }
        return curve.build(0, 0);
    }
}
