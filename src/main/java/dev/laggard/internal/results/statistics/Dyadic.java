package dev.laggard.internal.results.statistics;

import java.math.BigInteger;

/** The exact number {@code whole} times 2 to the {@code exponent}. */
record Dyadic(BigInteger whole, int exponent) {

    static final Dyadic ZERO = of(0);

    static Dyadic of(long whole) {
        return new Dyadic(BigInteger.valueOf(whole), 0);
    }

    Dyadic plus(Dyadic other) {
        if (whole.signum() == 0 || other.whole.signum() == 0) {
            return whole.signum() == 0 ? other : this;
        }
        int least = Math.min(exponent, other.exponent);
        return new Dyadic(whole.shiftLeft(exponent - least).add(other.whole.shiftLeft(other.exponent - least)), least);
    }

    Dyadic times(Dyadic other) {
        return new Dyadic(whole.multiply(other.whole), exponent + other.exponent);
    }

    Dyadic times(long factor) {
        return times(of(factor));
    }

    /** Its size lies below 2 to this, by less than a factor of 2. */
    int magnitude() {
        return whole.abs().bitLength() + exponent;
    }

    /** The nearest double to it over a divisor above 0, and times 2 to a power. */
    double over(BigInteger divisor, int power) {
        int shift = Long.SIZE + divisor.bitLength() - whole.abs().bitLength();
        BigInteger[] parts =
                whole.abs().shiftLeft(Math.max(0, shift)).divideAndRemainder(divisor.shiftLeft(Math.max(0, -shift)));
        // A remainder must keep the quotient from passing for a tie.
        double quotient = (parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0)).doubleValue();
        return whole.signum() * Math.scalb(quotient, exponent - shift + power);
    }

    double over(long divisor) {
        return divisor == 0 ? Double.NaN : over(BigInteger.valueOf(divisor), 0);
    }
}
