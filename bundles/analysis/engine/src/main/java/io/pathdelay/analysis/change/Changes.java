package io.pathdelay.analysis.change;

import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.path.Traces;
import io.pathdelay.core.model.DelayRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All kinds of change together. */
public final class Changes {

    private Changes() {}

    /** The newest first. */
    public static List<Change> find(
            Traces traces, List<Levels> links, List<DelayRecord> suspects, long step, Sensitivity sensitivity) {
        List<Change> changes = new ArrayList<>(Shifts.find(links, sensitivity));
        changes.addAll(NegativeDelays.find(links, traces, suspects, step, changes));
        changes.addAll(Reroutes.of(Switches.find(traces, step)));
        changes.sort(Comparator.comparingLong(Change::time)
                .reversed()
                .thenComparing(Change::kind)
                .thenComparing(Change::node));
        return changes;
    }

    /** The segment list, interface or next hop that the change is about, on one of its paths. */
    public static @Nullable Object valueOn(PathProfile path, Change change) {
        return path.usual()
                .at(change.node())
                .map(hop -> Detour.valueOf(change.kind(), hop.station()))
                .orElse(null);
    }
}
