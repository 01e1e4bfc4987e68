package dev.laggard.internal.present.figure.draw;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;

/** One page of PDF 1.4, which every journal takes, with the glyphs that it uses embedded and no date. */
final class PdfCanvas implements Canvas {
    private static final int ROUND = 1;

    private final PDDocument document = new PDDocument();
    private final PDPageContentStream page;
    private final PDFont font;
    private final Ruler ruler;
    private final double height;

    PdfCanvas(double width, double height, Typeface typeface, Ruler ruler) throws IOException {
        this.height = height;
        this.ruler = ruler;
        // PDFBox would otherwise make the file's identifier from the time.
        document.setDocumentId(0L);
        PDPage sheet = new PDPage(new PDRectangle((float) width, (float) height));
        document.addPage(sheet);
        font = PDType0Font.load(document, typeface.font(), true);
        page = new PDPageContentStream(document, sheet);
        page.setLineJoinStyle(ROUND);
    }

    @Override
    public void draw(Shape shape, Pen pen, int fill) throws IOException {
        page.saveGraphicsState();
        colour(pen.colour(), true);
        if (fill != HOLLOW) {
            colour(fill, false);
        }
        page.setLineWidth((float) pen.width());
        if (!pen.dash().isEmpty()) {
            page.setLineDashPattern(pen.floats(), 0);
        }
        float[] at = new float[6];
        PathIterator path = shape.getPathIterator(new AffineTransform(1, 0, 0, -1, 0, height));
        for (; !path.isDone(); path.next()) {
            switch (path.currentSegment(at)) {
                case PathIterator.SEG_MOVETO -> page.moveTo(at[0], at[1]);
                case PathIterator.SEG_LINETO -> page.lineTo(at[0], at[1]);
                case PathIterator.SEG_CUBICTO -> page.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
                case PathIterator.SEG_CLOSE -> page.closePath();
                default -> throw new IllegalArgumentException("PDF has no quadratic curves.");
            }
        }
        if (fill == HOLLOW) {
            page.stroke();
        } else {
            page.fillAndStroke();
        }
        page.restoreGraphicsState();
    }

    /** A grey is written as one, so that a printer does not count the page as colour. */
    private void colour(int colour, boolean stroking) throws IOException {
        float red = (colour >> 16) / 255f;
        float green = (colour >> 8 & 255) / 255f;
        float blue = (colour & 255) / 255f;
        if (red == green && green == blue) {
            if (stroking) {
                page.setStrokingColor(red);
            } else {
                page.setNonStrokingColor(red);
            }
        } else if (stroking) {
            page.setStrokingColor(red, green, blue);
        } else {
            page.setNonStrokingColor(red, green, blue);
        }
    }

    @Override
    public void write(Label label, double x, double y, double align, boolean upright) throws IOException {
        AffineTransform start = AffineTransform.getTranslateInstance(x, height - y);
        start.quadrantRotate(upright ? 1 : 0);
        start.translate(-align * ruler.width(label), 0);
        page.beginText();
        page.setTextMatrix(new Matrix(start));
        page.setFont(font, (float) Ruler.SIZE);
        page.showText(label.text());
        if (!label.exponent().isEmpty()) {
            page.setFont(font, (float) Ruler.EXPONENT_SIZE);
            page.setTextRise((float) Ruler.EXPONENT_RISE);
            page.showText(label.exponent());
            page.setTextRise(0);
        }
        page.endText();
    }

    @Override
    public byte[] finish() throws IOException {
        try (document) {
            page.close();
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes, CompressParameters.NO_COMPRESSION);
            return bytes.toByteArray();
        }
    }
}
