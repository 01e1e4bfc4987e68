package dev.laggard.internal.present.figure.draw;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.laggard.internal.present.figure.Visible;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.PDFont;

/**
 * Liberation Sans, which PDFBox carries, read in Java so that the system's fonts and font libraries are not needed. It
 * has the widths of Arial and Helvetica, so an SVG viewer that takes one of those keeps the layout.
 */
final class Typeface implements Closeable {
    private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private final TrueTypeFont font;
    private final CmapLookup glyphs;
    private final double em;
    private final Set<Integer> missing = new TreeSet<>();

    Typeface() throws IOException {
        try (InputStream bytes = requireNonNull(PDFont.class.getResourceAsStream(FILE), FILE)) {
            font = new TTFParser().parse(new RandomAccessReadBuffer(bytes));
        }
        // A ligature would change both the widths and the text that a reader copies.
        font.setEnableGsub(false);
        glyphs = font.getUnicodeCmapLookup();
        em = font.getUnitsPerEm();
    }

    TrueTypeFont font() {
        return font;
    }

    /** The text with its code in place of each character that has no glyph, or that runs from right to left. */
    String drawable(String text) {
        StringBuilder drawn = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().forEach(c -> {
            if (glyphs.getGlyphId(c) == 0 || Character.getDirectionality(c) == Character.DIRECTIONALITY_RIGHT_TO_LEFT) {
                missing.add(c);
                drawn.append(Visible.code(c));
            } else {
                drawn.appendCodePoint(c);
            }
        });
        return drawn.toString();
    }

    /** Names the characters that {@link #drawable} has replaced. */
    void warn(Consumer<String> warnings) {
        if (!missing.isEmpty()) {
            warnings.accept("The font cannot draw "
                    + missing.stream().limit(20).map(Character::toString).collect(joining(" "))
                    + ", so the figure has the code instead, as in "
                    + Visible.code(missing.iterator().next())
                    + ". A .svg file keeps such text, and --label replaces it.");
        }
    }

    /** The width at a size of 1. A character with no glyph is taken to be square, as most are. */
    double width(String text) {
        return text.codePoints()
                .map(glyphs::getGlyphId)
                .mapToDouble(glyph -> glyph == 0 ? 1 : advance(glyph))
                .sum();
    }

    private double advance(int glyph) {
        try {
            return font.getAdvanceWidth(glyph) / em;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The letters' shapes at a size of 1, from the left end of their baseline, with y downwards. */
    Path2D outline(String text) throws IOException {
        Path2D outline = new Path2D.Double();
        double x = 0;
        for (int glyph : text.codePoints().map(glyphs::getGlyphId).toArray()) {
            GlyphData shape = font.getGlyph().getGlyph(glyph);
            if (shape != null) {
                outline.append(
                        shape.getPath().getPathIterator(new AffineTransform(1 / em, 0, 0, -1 / em, x, 0)), false);
            }
            x += advance(glyph);
        }
        return outline;
    }

    @Override
    public void close() throws IOException {
        font.close();
    }
}
