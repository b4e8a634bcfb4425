package io.pathdelay.core.topology;

import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A service of the analysis: what each link adds, for the host's graphs. */
public interface LinkDelays {

    /** The links that had traffic in the range. It queries the store, so call it from a thread of our own. */
    List<LinkDelay> links(TimeRange range) throws StoreException;

    /**
     * One direction of a link.
     *
     * @param id as in {@code GET links}
     * @param direct false if silent nodes lie between the ends
     * @param correctedMicros without the offset between the two clocks; null if that is not known
     */
    record LinkDelay(
            String id,
            Topology.Port from,
            Topology.Port to,
            boolean direct,
            double packets,
            double hopMicros,
            @Nullable Double correctedMicros) {}
}
