package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The mean, variance and skewness of some values, from the exact sums of their first three powers. So nothing cancels, equal values have
 * no variance at all, and a cube neither overflows nor vanishes, though errors span hundreds of decades.
 */
public final class Moments implements Part {

    private final Sum values = new Sum();
    private final Sum squares = new Sum();
    private final Sum cubes = new Sum();
    private @Nullable SampleMean known;

    public void add(double value) {
        values.add(value);
        if (value != 0 && Double.isFinite(value)) {
            long mantissa = Sum.mantissa(value);
            int exponent = Sum.exponent(value);
            int sign = value < 0 ? -1 : 1;
            // The square has 106 bits, and is multiplied again in two halves.
            long low = mantissa * mantissa;
            squares.addProduct(mantissa, mantissa, 2 * exponent, 1);
            cubes.addProduct(low & (1L << 53) - 1, mantissa, 3 * exponent, sign);
            cubes.addProduct(
                    Math.multiplyHigh(mantissa, mantissa) << 11 | low >>> 53, mantissa, 3 * exponent + 53, sign);
        }
    }

    public int count() {
        return (int) values.count();
    }

    public SampleMean result() {
        if (known == null || known.count() != count()) {
            known = values.isFinite() && count() > 1
                    ? ofSeveral(count())
                    : new SampleMean(count(), values.mean(), Double.NaN, values.isFinite() ? 0 : Double.NaN);
        }
        return known;
    }

    /** The second and third central moments are {@code second} over n^2, and {@code third} over n^3. */
    private SampleMean ofSeveral(int n) {
        Dyadic sum = values.total();
        Dyadic second = squares.total().times(n).plus(sum.times(sum).times(-1));
        Dyadic third = cubes.total()
                .times((long) n * n)
                .plus(sum.times(squares.total()).times(-3L * n))
                .plus(sum.times(sum).times(sum).times(2));
        int unit = second.magnitude() / 2;
        double spread = second.over(BigInteger.ONE, -2 * unit);
        return new SampleMean(
                n,
                values.mean(),
                Math.scalb(Math.sqrt(spread / n / (n - 1)), unit),
                spread == 0 ? 0 : third.over(BigInteger.ONE, -3 * unit) / (spread * Math.sqrt(spread)));
    }

    @Override
    public void write(Output out) {
        values.write(out);
        squares.write(out);
        cubes.write(out);
    }

    @Override
    public void merge(Input in) {
        values.merge(in);
        squares.merge(in);
        cubes.merge(in);
    }
}
