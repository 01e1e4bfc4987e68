package dev.laggard.internal.present.figure.draw;

import java.math.BigDecimal;

/** Lengths as the text formats write them. */
final class Lengths {
    private Lengths() {}

    /** To a hundredth of a point. */
    static String text(double points) {
        return BigDecimal.valueOf(Math.round(points * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }
}
