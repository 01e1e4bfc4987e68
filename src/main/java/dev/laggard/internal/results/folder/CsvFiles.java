package dev.laggard.internal.results.folder;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Some of a folder's CSV files, which are flushed and closed together. */
final class CsvFiles implements Closeable {
    private final Folder folder;
    private final List<CsvOut> files = new ArrayList<>();

    CsvFiles(Folder folder) {
        this.folder = folder;
    }

    CsvOut open(String name, List<String> header) throws IOException {
        CsvOut file = new CsvOut(folder.path().resolve(name), header);
        files.add(file);
        return file;
    }

    void flush() throws IOException {
        for (CsvOut file : files) {
            file.flush();
        }
    }

    void close(CsvOut file) throws IOException {
        files.remove(file);
        file.close();
    }

    @Override
    public void close() throws IOException {
        IOException failure = null;
        for (CsvOut file : files) {
            try {
                file.close();
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
