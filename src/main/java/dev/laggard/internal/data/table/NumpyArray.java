package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** NumPy's {@code .npy}: numbers, booleans or timedeltas, with the first axis as the rows. No pickle is loaded. */
final class NumpyArray implements Table.Rows {
    private static final int LONGEST_HEADER = 1 << 16;
    private static final int MOST_COLUMNS = 1 << 24;
    private static final Pattern DESCRIPTION = Pattern.compile("'descr':\\s*+('[^']*+'|\\[[^\\]]*+(?:]'[^\\]]*+)*+])");
    private static final Pattern FIELD = Pattern.compile("\\('([^']*+)',\\s*+'([^']*+)'\\)");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*+\\(([\\d,L\\s]*+)\\)");
    private static final Pattern TYPE =
            Pattern.compile("([<>|=]?)(f[248]|[iu][1248]|b1|V\\d{1,4}|m8\\[(ns|us|ms|s|m|h|D)])");

    /** One kind of cell. The unit is a timedelta's, and the kind V is the padding in an aligned record. */
    private record Dtype(ByteOrder order, char kind, int size, String unit) {}

    private final Source source;
    private final List<Dtype> types;
    private final long rows;
    private final boolean times;
    private final int rowBytes;

    /** All the data, if it is stored column by column. */
    private final @Nullable ByteBuffer byColumn;

    private long row;

    private NumpyArray(Source source, List<Dtype> types, long rows, boolean byColumn, boolean times)
            throws IOException {
        this.source = source;
        this.types = types;
        this.rows = rows;
        this.times = times;
        this.rowBytes = types.stream().mapToInt(Dtype::size).sum();
        if (byColumn && rows > Integer.MAX_VALUE / 2 / rowBytes) {
            throw source.error("is in Fortran order, and past the limit of 1 GB for that. Save ascontiguousarray(it).");
        }
        this.byColumn = byColumn ? take(source, (int) rows * rowBytes) : null;
    }

    static Table open(Source source, Hints hints) throws IOException {
        String header = header(source);
        Matcher description = DESCRIPTION.matcher(header);
        Matcher dimensions = SHAPE.matcher(header);
        if (!description.find() || !dimensions.find()) {
            throw source.error("has a damaged .npy header. Save it again with numpy.save.");
        }
        Stream<String> sizes = Stream.of(dimensions.group(1).split("\\D+")).filter(size -> !size.isEmpty());
        double[] shape = sizes.mapToDouble(Double::parseDouble).toArray();
        double rows = shape.length == 0 ? 1 : shape[0];
        double width = Arrays.stream(shape).skip(1).reduce(1, (a, b) -> a * b);
        if (rows == 0 || width == 0) {
            throw source.error(Table.NO_ROWS);
        } else if (rows == 1 && hints.namesNoColumn()) {
            rows = width;
            width = 1;
        }
        boolean byColumn = header.contains("'fortran_order': True") && width > 1;
        if (!(width <= MOST_COLUMNS) || (byColumn && shape.length > 2)) {
            throw source.error("is too wide, or in Fortran order with more than two axes. Reshape it.");
        }
        List<String> names = new ArrayList<>();
        List<Dtype> types = new ArrayList<>();
        String type = description.group(1);
        if (type.startsWith("'") && !type.contains("V")) {
            types = Collections.nCopies((int) width, type(source, type.substring(1, type.length() - 1)));
            names = Collections.nCopies((int) width, "");
        } else {
            for (Matcher field = FIELD.matcher(type); field.find(); ) {
                types.add(type(source, field.group(2)));
                if (!field.group(2).contains("V")) {
                    names.add(field.group(1));
                }
            }
            if (width > 1
                    || names.isEmpty()
                    || !FIELD.matcher(type).replaceAll("").matches("[\\[\\], ]*")) {
                throw source.error("holds nested records. Save a plain array of numbers.");
            }
        }
        return new Table(source, names, new NumpyArray(source, types, (long) rows, byColumn, !hints.isOfInputs()));
    }

    private static String header(Source source) throws IOException {
        int version = take(source, 8).get(6);
        ByteBuffer size = take(source, version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
        int length = version == 1 ? Short.toUnsignedInt(size.getShort()) : size.getInt();
        boolean damaged = version < 1 || version > 3 || length < 0 || length > LONGEST_HEADER;
        return new String(take(source, damaged ? 0 : length).array(), version < 3 ? ISO_8859_1 : UTF_8)
                .replace('"', '\'');
    }

    private static Dtype type(Source source, String text) {
        Matcher type = TYPE.matcher(text);
        if (!type.matches()) {
            String other = quote(text) + ", which is not a type of number that can be read.";
            String held = text.contains("O") ? "Python objects in a pickle, which is never loaded." : other;
            throw source.error("holds " + held + " Save it after astype(float).");
        }
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        int size = Integer.parseInt(type.group(2).replaceAll("\\D", ""));
        return new Dtype(order, type.group(2).charAt(0), size, Objects.requireNonNullElse(type.group(3), ""));
    }

    private static ByteBuffer take(Source source, int count) throws IOException {
        byte[] bytes = source.bytes.readNBytes(count);
        if (bytes.length < count) {
            throw source.error("ends before the array that its .npy header describes. Copy or save it again.");
        }
        return ByteBuffer.wrap(bytes);
    }

    @Override
    public @Nullable TableRow next() throws IOException {
        if (row == rows && source.bytes.read() >= 0) {
            throw source.error("has more after its first array. Save one array in each file.");
        } else if (row == rows) {
            return null;
        }
        ByteBuffer bytes = byColumn == null ? take(source, rowBytes) : byColumn;
        List<String> cells = new ArrayList<>(types.size());
        int offset = 0;
        for (Dtype type : types) {
            bytes.position(byColumn == null ? offset : (int) (offset * rows + row * type.size()));
            offset += type.size();
            if (type.kind() != 'V') {
                cells.add(cell(type, bytes.order(type.order())));
            }
        }
        return new TableRow(++row, cells);
    }

    private String cell(Dtype type, ByteBuffer bytes) {
        long bits = switch (type.size()) {
            case 1 -> bytes.get();
            case 2 -> bytes.getShort();
            case 4 -> bytes.getInt();
            default -> bytes.getLong();
        };
        return switch (type.kind()) {
            case 'f' -> type.size() == 8 ? Double.toString(Double.longBitsToDouble(bits)) : narrow(type, (int) bits);
            case 'u' -> Long.toUnsignedString(bits & (-1L >>> (64 - 8 * type.size())));
            case 'm' -> bits == Long.MIN_VALUE ? "NaT" : bits + type.unit();
            default -> Long.toString(bits);
        };
    }

    /** A time is the decimal that the float stands for, so that 0.05 s meets a deadline of 50 ms. An input is exact. */
    private String narrow(Dtype type, int bits) {
        float value = type.size() == 4 ? Float.intBitsToFloat(bits) : half(bits);
        return times ? Float.toString(value) : Double.toString(value);
    }

    private static float half(int bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        float size = exponent == 31
                ? (fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN)
                : Math.scalb((float) (exponent == 0 ? fraction : 1024 + fraction), Math.max(exponent, 1) - 25);
        return bits < 0 ? -size : size;
    }
}
