package dev.laggard.internal.present.figure;

import static dev.laggard.internal.present.figure.Folders.AWKWARD;
import static dev.laggard.internal.present.figure.Folders.FORMAT_1;
import static dev.laggard.internal.present.figure.Folders.done;
import static dev.laggard.internal.present.figure.Folders.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.Plot;
import dev.laggard.support.Cli;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class PlotsTest {
    @TempDir
    static Path folder;

    private static Cli cli;
    private static Path small;

    @BeforeAll
    static void run() {
        cli = new Cli(folder);
        small = Folders.small(cli);
    }

    private static Path plot(String ending, Object... arguments) {
        Path file = folder.resolve("figure." + ending);
        done("plot", "--out", file, arguments);
        return file;
    }

    private static String tex(Object... arguments) throws IOException {
        return Files.readString(plot("tex", arguments));
    }

    private static List<Element> elements(Path svg, String tag) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    private static List<String> words(Object... arguments) throws Exception {
        return elements(plot("svg", arguments), "text").stream()
                .map(Element::getTextContent)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pdf", "svg", "png", "tex"})
    void theApiAndTheCommandGiveTheSameBytes(String ending) {
        Path file = folder.resolve("api." + ending);
        List<String> warnings = Plot.from(small)
                .width("5cm")
                .label("bacc", AWKWARD)
                .linear(Plot.Axis.X)
                .grey()
                .write(file);
        assertThat(warnings).singleElement().asString().contains("1 of 6 means did not settle");
        assertThat(plot(ending, small, "--width", "5cm", "--label", "bacc=" + AWKWARD, "--linear", "x", "--grey"))
                .hasSameBinaryContentAs(file);
    }

    @Test
    void aPdfHasTheSizeAskedForAndEmbedsItsFont() throws IOException {
        Path file = plot("pdf", small, "--title", AWKWARD, "--height", "50.8mm");
        try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
            assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(252);
            assertThat(pdf.getPage(0).getMediaBox().getHeight()).isEqualTo(144);
            assertThat(new PDFTextStripper().getText(pdf)).contains(AWKWARD, "letcc");
            PDResources resources = pdf.getPage(0).getResources();
            assertThat(resources.getXObjectNames()).isEmpty();
            assertThat(resources.getFontNames()).isNotEmpty();
            for (COSName name : resources.getFontNames()) {
                assertThat(resources.getFont(name).isEmbedded()).isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 500})
    void svgTextIsTheUsersWordsAtEightPointsAtAnySize(int width) throws Exception {
        Path file = plot(
                "svg",
                small,
                "--width",
                width + "pt",
                "--title",
                AWKWARD,
                "--x-label",
                AWKWARD,
                "--y-label",
                AWKWARD,
                "--label",
                "bacc=" + AWKWARD);
        Element root = elements(file, "svg").get(0);
        assertThat(root.getAttribute("width")).isEqualTo(width + "pt");
        assertThat(root.getAttribute("viewBox")).startsWith("0 0 " + width + " ");
        assertThat(elements(file, "text"))
                .allMatch(text -> text.getAttribute("font-size").equals("8"))
                .filteredOn(text -> text.getTextContent().equals(AWKWARD))
                .hasSize(4);
    }

    @Test
    void aGreyPngHasNoColourAndNothingTouchesItsEdge() throws IOException {
        BufferedImage image =
                ImageIO.read(plot("png", FORMAT_1, "--grey", "--title", AWKWARD).toFile());
        int width = image.getWidth();
        int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
        assertThat(width).isEqualTo(2100);
        assertThat(Arrays.stream(pixels).distinct())
                .contains(0xFF000000)
                .allMatch(rgb -> (rgb & 0xFFFFFF) == (rgb & 255) * 0x010101);
        assertThat(IntStream.range(0, pixels.length)
                        .filter(i -> i < width || i >= pixels.length - width || (i + 1) % width < 2)
                        .map(i -> pixels[i])
                        .distinct())
                .containsExactly(0xFFFFFFFF);
    }

    @Test
    void aCurvePassesThroughItsFiguresOnLogarithmicAxes() throws Exception {
        double[] at = elements(plot("svg", small, "--scheme", "bacc"), "path").stream()
                .filter(path -> path.getAttribute("stroke-width").equals("0.9"))
                .map(path -> Arrays.stream(path.getAttribute("d").substring(1).split("[L ]", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .findFirst()
                .orElseThrow();
        // N is 10, 100 and 1000, and the error falls from 1 through 0.012345678901234 to 1e-4.
        assertThat((at[2] - at[0]) / (at[4] - at[0])).isCloseTo(0.5, within(1e-3));
        assertThat((at[3] - at[1]) / (at[5] - at[1])).isCloseTo(-Math.log10(0.012345678901234) / 4, within(1e-3));
        assertThat(at[5]).isGreaterThan(at[1]);
    }

    @Test
    void texHasTheDataTheIntervalsAndAHollowMarkerForAnUnsettledMean() throws IOException {
        assertThat(tex(small, "--title", AWKWARD))
                .contains("(100, 0.012345678901234)", "(axis cs:10,0.5) -- (axis cs:10,2)")
                .contains("R\\&D\\_50\\% \\textless{}b\\textgreater{}")
                .containsPattern("fill=white}, forget plot] coordinates \\{\n  \\(100, 1.5e-5\\)\n};")
                .containsOnlyOnce("fill=white}, forget plot]");
    }

    @Test
    void anAxisIsLogarithmicOverAFactorOfTenAndZeroHasAPlaceOnIt() throws IOException {
        assertThat(tex(small)).contains("xmode=log", "ymode=log", "stands for 0");
        assertThat(tex(small, "--linear", "x,y")).contains("xmode=normal", "ymode=normal");
        assertThat(tex(small, "--where", "servers=10", "--where", "servers=100"))
                .contains("xmode=log");
        assertThat(tex(FORMAT_1)).contains("xmode=normal");
        assertThat(tex(FORMAT_1, "--log", "x")).contains("xmode=log");
    }

    @Test
    void twelveSeriesDifferInDashAndInMarker() throws IOException {
        List<String> keys = tex(FORMAT_1, "--grey", "--y", "mse_p50")
                .lines()
                .filter(line -> line.startsWith("\\addlegendimage"))
                .toList();
        assertThat(keys)
                .map(key -> key.replaceFirst(".*?line width=(.*?)].*", "$1"))
                .hasSize(12)
                .doesNotHaveDuplicates();
        assertThat(keys).map(key -> key.replaceFirst(".*mark=(.*?),.*", "$1")).doesNotHaveDuplicates();
    }

    @Test
    void aBoundHasThePapersShapeFromItsSchemesFirstPoint() {
        Selection selection = new Selection();
        selection.folders.add(small);
        List<Chart.Guide> guides =
                new Charts(selection, "--y", warning -> {}).chart(true).guides();
        // From 10 to 1000, log N triples and N grows a hundredfold.
        assertThat(guides)
                .map(guide -> guide.y()[guide.y().length - 1])
                .satisfiesExactly(
                        bacc -> assertThat(bacc).isCloseTo(81 / 1e4, within(1e-12)),
                        letcc -> assertThat(letcc).isCloseTo(0.5 * 27 / 1e6, within(1e-15)));
    }

    @Test
    void aSearchIsDrawnWithItsEdgesAndItsTarget() throws Exception {
        assertThat(words(Folders.frontier(cli)))
                .contains("deadline (ms)", "least servers, N", "none", "edge of the range");
        assertThat(words(Folders.tried(cli))).contains("deadline (ms)", "success", "target");
    }

    @Test
    void aLetterThatTheFontLacksIsNamedInAWarning() throws Exception {
        assertThat(Plot.from(small).title("誤差").write(folder.resolve("kanji.pdf")))
                .anyMatch(warning -> warning.contains("cannot draw 差 誤"));
        assertThat(words(small, "--title", "誤差")).contains("誤差");
    }

    @Test
    void whatCannotBeDrawnIsRefusedAndNothingIsWritten() {
        Path file = folder.resolve("never.pdf");
        assertThat(refusal("plot", small, "--out", folder.resolve("a.jpg"))).contains(".pdf, .svg, .png, .tex");
        assertThat(refusal("plot", small, "--out", file, "--y", "error")).contains("--y", "mse_mean");
        assertThat(refusal("plot", small, "--out", file, "--y", "utilisation")).contains("nothing to draw");
        assertThat(refusal("plot", small, "--out", file, "--width", "3.5")).contains("in, cm, mm and pt");
        assertThat(refusal("plot", small, "--out", file, "--height", "1cm")).contains("leaves no room");
        assertThat(refusal("plot", small, "--out", file, "--log", "z")).contains("Choose from: x, y.");
        assertThat(refusal("plot", small, "--out", file, "--bounds", "--y", "trials"))
                .contains("--bounds");
        assertThat(file).doesNotExist();
    }
}
