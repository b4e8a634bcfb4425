package io.pathdelay.analysis.change;

import io.pathdelay.analysis.path.Passage;
import io.pathdelay.core.model.IpAddress;
import java.util.List;

/**
 * Traffic that left one way for another.
 *
 * @param before the last intervals on the old way, all with the same nodes
 * @param after the first on the new one
 */
record Switch(long time, long step, Detour detour, List<Passage> before, List<Passage> after) {

    /** The intervals on either side that the delays come from. */
    static final int WINDOW = 5;

    /** The interval next to a move may hold packets of both ways, and is left out where there are others. */
    static Switch of(long time, Detour detour, Passage before, Passage after) {
        int kept = before.observations().size() > 2
                ? before.observations().size() - 1
                : before.observations().size();
        int skipped = after.observations().size() > 2 ? 1 : 0;
        return new Switch(
                time,
                after.step(),
                detour,
                List.of(before.with(before.observations().subList(Math.max(0, kept - WINDOW), kept))),
                List.of(after.with(after.observations().stream()
                        .skip(skipped)
                        .limit(WINDOW)
                        .toList())));
    }

    List<List<IpAddress>> ways() {
        return List.of(
                before.get(0).itinerary().nodes(), after.get(0).itinerary().nodes());
    }
}
