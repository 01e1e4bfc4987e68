package dev.laggard.internal.base.config;

import dev.laggard.settings.DataFile;
import java.util.List;
import java.util.Optional;

/** A data file that may name others in its own folder, as a model names its weights. */
public interface FileInFolder extends DataFile {
    /**
     * The file at a path relative to this one's folder. From then on it is one of the run's data files. A path that
     * leaves the folder, or names no file, is bad input.
     */
    DataFile neighbour(String path);

    /** Of a file that was found in a folder that a setting names, the first of some others that the folder also holds. */
    Optional<DataFile> alongside(List<String> names);
}
