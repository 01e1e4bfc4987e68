package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.settings.BadInputException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * What a folder's {@code scenario.conf} says, read as text, so that no data file or plug-in is needed.
 *
 * @param leaves its scalars by their paths, of which there are none if the file cannot be read
 */
record StoredScenario(Map<String, String> leaves) {
    static StoredScenario of(Path folder) {
        try {
            Value root = Hocon.file(new Folder(folder).scenario()).root();
            return new StoredScenario(Swept.of(root).inside());
        } catch (BadInputException unreadable) {
            return new StoredScenario(Map.of());
        }
    }

    /** A scalar that the scenario sets. */
    Optional<Swept> setting(String path) {
        return Optional.ofNullable(leaves.get(path)).map(Swept::scalar);
    }
}
