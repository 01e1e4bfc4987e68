package dev.laggard.internal.results.folder;

import dev.laggard.internal.base.failure.Place;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second run out of a results folder. The system frees the lock however the process ends. */
public final class FolderLock implements Closeable {
    /** Closing any channel to a file frees the process's lock on it, so one that this process holds is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final String NAME = ".lock";

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Makes the folder if need be, and locks it. */
    public static FolderLock take(Path folder) throws IOException {
        Path file = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder))
                .toRealPath()
                .resolve(NAME);
        if (HELD.add(file)) {
            try {
                FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (channel.tryLock() != null) {
                    return new FolderLock(file, channel);
                }
                channel.close();
            } catch (IOException e) {
                HELD.remove(file);
                throw e;
            }
            HELD.remove(file);
        }
        throw Place.of(folder).error("is in use by another run. Wait for that to end, or choose another --out.");
    }

    /** Frees the lock, and removes its file, for a run that has written nothing. */
    public void withdraw() throws IOException {
        Files.deleteIfExists(file);
        close();
    }

    @Override
    public void close() throws IOException {
        if (channel.isOpen()) {
            channel.close();
            HELD.remove(file);
        }
    }
}
