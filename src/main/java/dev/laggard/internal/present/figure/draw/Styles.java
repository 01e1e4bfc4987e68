package dev.laggard.internal.present.figure.draw;

import java.util.List;

/** A colour, a dash and a marker for each series. */
final class Styles {
    /** So many series differ in all three. */
    static final int DISTINCT = 12;

    /** So many differ in their dash or their marker. */
    static final int MOST = DISTINCT * DISTINCT;

    /** The first seven are Okabe and Ito's, for readers who are colour-blind. */
    private static final List<Integer> COLOURS = List.of(
            0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0x000000, 0xE69F00, 0x56B4E9, 0x7B3294, 0x8C510A, 0x6B8E23,
            0xB2182B, 0x1B3A6B);

    private static final List<Integer> GREYS = List.of(0x000000, 0x5A5A5A);
    private static final List<List<Double>> DASHES = List.of(
            List.of(),
            List.of(4.0, 2.0),
            List.of(1.0, 1.4),
            List.of(5.0, 1.5, 1.0, 1.5),
            List.of(8.0, 2.0),
            List.of(2.2, 1.4),
            List.of(4.0, 1.2, 1.0, 1.2, 1.0, 1.2),
            List.of(1.0, 3.0),
            List.of(6.0, 1.4, 2.4, 1.4),
            List.of(3.0, 3.5),
            List.of(1.0, 1.0, 1.0, 3.5),
            List.of(3.0, 1.0, 3.0, 3.5));
    private static final List<List<Double>> GUIDES = List.of(List.of(9.0, 2.5), List.of(7.0, 2.0, 1.5, 2.0));

    private Styles() {}

    static Marker marker(int series) {
        return List.of(Marker.values()).get(series % DISTINCT);
    }

    static Pen pen(int series, boolean grey) {
        return new Pen(
                grey ? GREYS.get(series % GREYS.size()) : COLOURS.get(series % DISTINCT),
                0.9,
                DASHES.get((series + series / DISTINCT) % DISTINCT));
    }

    /** A guide is thinner and paler than any series, and has no marker. */
    static Pen guide(int guide) {
        return new Pen(0x808080, 0.6, GUIDES.get(guide % GUIDES.size()));
    }
}
