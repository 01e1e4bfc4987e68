package dev.laggard.internal.model.workload;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.FileInFolder;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.base.text.TextFiles;
import dev.laggard.settings.DataFile;
import dev.laggard.workload.Example;
import dev.laggard.workload.InputSource;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** MNIST's test images from an IDX file, scaled to [0, 1] and padded with zeros. */
public final class MnistInputs {
    private static final int IMAGES_MAGIC = 0x803;
    private static final int MAX_SIDE = 1024;
    private static final int LABELS_MAGIC = 0x801;
    private static final String WITHOUT_LABELS = "Fetch the two files again, or set labels = false to do without them.";

    private static final double[] SHADES =
            IntStream.range(0, 256).mapToDouble(level -> level / 255.0).toArray();

    private record Labels(byte[] digits, int classes) {}

    private record Images(int count, int rows, int columns, byte[] pixels) {
        double[] padded(int index, int size) {
            double[] image = new double[size * size];
            int corner = (size - rows) / 2 * size + (size - columns) / 2;
            for (int row = 0, pixel = index * rows * columns; row < rows; row++) {
                for (int column = 0; column < columns; column++) {
                    image[corner + row * size + column] = SHADES[pixels[pixel++] & 0xff];
                }
            }
            return image;
        }
    }

    public static final BuiltIn<InputSource> PROVIDER = new BuiltIn<>(
            "mnist",
            "dir, size = 32, labels = true",
            "MNIST's test images from IDX files, drawn without replacement, and their labels if the folder has those",
            MnistInputs::fromSettings);

    private MnistInputs() {}

    private static InputSource fromSettings(Section settings) {
        DataFile file = settings.fileIn("dir", names("images", 3));
        Images images = file.parse(Images.class, "", MnistInputs::read);
        int size = Require.between(
                settings, "size", settings.integer("size"), Math.max(images.rows(), images.columns()), MAX_SIDE);
        Optional<DataFile> labelFile =
                settings.flag("labels") ? ((FileInFolder) file).alongside(names("labels", 1)) : Optional.empty();
        if (labelFile.isEmpty()) {
            return new InputPool(images.count(), size * size, index -> images.padded(index, size));
        }
        Labels labels = labelFile.get().parse(Labels.class, "", data -> readLabels(data, images.count()));
        return new ExamplePool(
                images.count(),
                size * size,
                labels.classes(),
                index -> new Example(images.padded(index, size), labels.digits()[index] & 0xff));
    }

    private static List<String> names(String content, int axes) {
        return Stream.of("-", ".")
                .map(mark -> "t10k-" + content + mark + "idx" + axes + "-ubyte")
                .flatMap(name -> Stream.of(name, name + ".gz"))
                .toList();
    }

    private static Labels readLabels(DataFile file, int images) throws IOException {
        Place place = Place.of(file.name());
        try (InputStream raw = file.open();
                InputStream data = TextFiles.unzipped(raw)) {
            ByteBuffer head = ByteBuffer.wrap(data.readNBytes(2 * Integer.BYTES));
            if (head.remaining() < 2 * Integer.BYTES || head.getInt() != LABELS_MAGIC) {
                throw place.error("is not an IDX file of labels. " + WITHOUT_LABELS);
            }
            int count = head.getInt();
            if (count != images) {
                throw place.error("has " + Numbers.count(count, "label") + " for " + Numbers.count(images, "image")
                        + ". " + WITHOUT_LABELS);
            }
            byte[] digits = data.readNBytes(count);
            if (digits.length < count || data.read() >= 0) {
                throw place.error("is not as long as the " + Numbers.count(count, "label") + " that it says it holds. "
                        + WITHOUT_LABELS);
            }
            return new Labels(
                    digits,
                    IntStream.range(0, count).map(i -> (digits[i] & 0xff) + 1).reduce(10, Math::max));
        }
    }

    private static Images read(DataFile file) throws IOException {
        Place place = Place.of(file.name());
        try (InputStream raw = file.open();
                DataInputStream data = new DataInputStream(TextFiles.unzipped(raw))) {
            if (data.readInt() != IMAGES_MAGIC) {
                throw place.error("is not an IDX file of images. Fetch MNIST's file again.");
            }
            int count = data.readInt();
            int rows = data.readInt();
            int columns = data.readInt();
            long bytes = (long) count * rows * columns;
            if (Math.min(count, Math.min(rows, columns)) < 1 || Math.max(rows, columns) > MAX_SIDE || bytes > 1 << 30) {
                throw place.error("says that it holds " + count + " images of " + rows + " x " + columns
                        + ". The limits are a side of 1 to " + MAX_SIDE + ", and 1 GB in all.");
            }
            byte[] pixels = data.readNBytes((int) bytes);
            if (pixels.length < bytes || data.read() >= 0) {
                throw place.error("is not as long as the " + Numbers.count(count, "image")
                        + " that it says it holds. Fetch it again.");
            }
            return new Images(count, rows, columns, pixels);
        }
    }
}
