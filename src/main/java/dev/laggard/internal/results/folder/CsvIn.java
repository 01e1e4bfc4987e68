package dev.laggard.internal.results.folder;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads one of our own CSV files by column name. A last line with no line end was torn by a crash, and is not read. */
public final class CsvIn implements Closeable {
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private final boolean torn;
    private final Map<String, Integer> columns = new HashMap<>();
    private int width = -1;
    private List<String> row = List.of();

    public CsvIn(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            ByteBuffer last = ByteBuffer.allocate(1);
            torn = file.size() == 0 || file.read(last, file.size() - 1) < 1 || last.get(0) != '\n';
        }
        reader = CsvReader.builder()
                .allowExtraFields(true)
                .allowMissingFields(true)
                .detectBomHeader(true)
                .ofCsvRecord(path);
        records = reader.iterator();
        if (next()) {
            width = row.size();
            IntStream.range(0, width).forEach(i -> columns.put(CsvOut.unguarded(row.get(i)), i));
        }
    }

    /** Moves to the next row. False at the end, or at the first row that is damaged. */
    public boolean next() {
        try {
            row = records.hasNext() ? records.next().getFields() : List.of();
            return !row.isEmpty() && (width < 0 || row.size() == width) && (!torn || records.hasNext());
        } catch (CsvParseException e) {
            return false;
        }
    }

    /** The current row's cells, which before the first row are the columns' names. */
    public List<String> cells() {
        return row.stream().map(CsvOut::unguarded).toList();
    }

    String text(String column) {
        return CsvOut.unguarded(cell(column));
    }

    /** Throws {@link IllegalArgumentException} if the cell is not a number, as do the other readers. */
    int integer(String column) {
        return Integer.parseInt(cell(column));
    }

    double number(String column) {
        String cell = cell(column);
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }

    boolean has(String column) {
        return columns.containsKey(column);
    }

    private String cell(String column) {
        Integer index = columns.get(column);
        if (index == null) {
            throw new IllegalArgumentException("there is no column " + column);
        }
        return row.get(index);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
