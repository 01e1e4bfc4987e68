package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.math.BigInteger;
import java.util.Arrays;

/** The exact sum of some numbers, and their count. With no rounding, their order cannot matter. */
final class Sum implements Part {

    private static final long DIGIT = 0xffffffffL;

    /** A digit takes 32 bits at a time, so it has room for this many. */
    private static final int MOST_PENDING = 1 << 28;

    /** What has been added lately, in digits of base 2^32 whose carries wait. The first is that of 2^(32 first). */
    private long[] digits = {};

    private int first;
    private int pending;
    private Dyadic carried = Dyadic.ZERO;

    /** The sum of those that are not finite. */
    private double special;

    private long count;

    /** A finite double is plus or minus its mantissa, times 2 to its {@link #exponent}. */
    static long mantissa(double value) {
        long bits = Double.doubleToRawLongBits(value) & (1L << 52) - 1;
        return Math.getExponent(value) < Double.MIN_EXPONENT ? bits : bits | 1L << 52;
    }

    static int exponent(double value) {
        return Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
    }

    void add(double value) {
        count++;
        if (Double.isFinite(value)) {
            addBits(mantissa(value), exponent(value), value < 0 ? -1 : 1);
        } else {
            special += value;
        }
    }

    /** Adds the product of two mantissas and a sign, times 2 to an exponent. That is not counted. */
    void addProduct(long one, long other, int exponent, int sign) {
        addBits(one * other, exponent, sign);
        addBits(Math.multiplyHigh(one, other), exponent + Long.SIZE, sign);
    }

    private void addBits(long unsigned, int exponent, int sign) {
        if (unsigned == 0) {
            return;
        }
        int place = (exponent >> 5) - first;
        if (place < 0 || place + 2 >= digits.length || pending++ > MOST_PENDING) {
            place = makeRoom(exponent >> 5);
        }
        long low = (unsigned & DIGIT) << (exponent & 31);
        long high = (unsigned >>> 32) << (exponent & 31);
        digits[place] += sign * (low & DIGIT);
        digits[place + 1] += sign * ((low >>> 32) + (high & DIGIT));
        digits[place + 2] += sign * (high >>> 32);
    }

    private int makeRoom(int digit) {
        total();
        int from = digits.length == 0 ? digit - 1 : Math.min(first, digit - 1);
        digits = new long[Math.max(digits.length == 0 ? digit : first + digits.length, digit + 5) - from];
        first = from;
        return digit - first;
    }

    /** Of those that are finite. */
    Dyadic total() {
        for (int i = 0; i < digits.length; i++) {
            carried = carried.plus(new Dyadic(BigInteger.valueOf(digits[i]), Integer.SIZE * (first + i)));
            digits[i] = 0;
        }
        pending = 0;
        return carried;
    }

    boolean isFinite() {
        return special == 0;
    }

    long count() {
        return count;
    }

    double over(long divisor) {
        return isFinite() ? total().over(divisor) : special;
    }

    /** NaN if there are none. */
    double mean() {
        return over(count);
    }

    void clear() {
        Arrays.fill(digits, 0);
        carried = Dyadic.ZERO;
        special = 0;
        count = 0;
    }

    @Override
    public void write(Output out) {
        byte[] whole = total().whole().toByteArray();
        out.writeVarInt(whole.length, true);
        out.writeBytes(whole);
        out.writeVarInt(carried.exponent(), false);
        out.writeDouble(special);
        out.writeVarLong(count, true);
    }

    @Override
    public void merge(Input in) {
        carried = carried.plus(new Dyadic(new BigInteger(in.readBytes(in.readVarInt(true))), in.readVarInt(false)));
        special += in.readDouble();
        count += in.readVarLong(true);
    }
}
