package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.model.tasks.CodePoints;
import dev.laggard.internal.scenario.plugin.Catalog;
import dev.laggard.settings.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The alpha and beta points of a stored scenario's schemes, which take neither its data files nor its plug-ins. */
public final class StoredCurves {
    private final Draft stored;
    private final Catalog builtIns = Catalog.load(List.of());

    public StoredCurves(Draft stored) {
        this.stored = stored;
    }

    /** Reads a scheme's points into a scenario that has nothing else of the user's. None if they no longer can be. */
    public Optional<CodePoints> at(int point, int scheme, int servers, int batch) {
        try {
            Draft bare = Draft.of(Hocon.text("latency { type = constant, time = 1s }, schemes = [bacc]", "points"))
                    .set("servers", Integer.toString(servers))
                    .set("batch", Integer.toString(batch));
            if (!(stored.at(point).get("schemes") instanceof Value.Items schemes)
                    || scheme >= schemes.items().size()) {
                return Optional.empty();
            }
            for (String side : List.of("alpha", "beta", "tasks")) {
                Value given = Value.asPart(schemes.items().get(scheme)).get(side);
                bare = given == null ? bare : bare.set(List.of("schemes", "bacc", side), given);
            }
            List<Point> read = new ArrayList<>();
            Plan.of(bare, builtIns, DataFiles.onDisk(), warning -> {}, (each, settings) -> read.add(each))
                    .close();
            return read.get(0).schemes().get(0).scheme().codePoints();
        } catch (BadInputException edited) {
            return Optional.empty();
        }
    }
}
