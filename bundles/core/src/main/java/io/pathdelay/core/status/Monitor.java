package io.pathdelay.core.status;

import io.pathdelay.core.Registration;
import io.pathdelay.core.model.IpAddress;
import java.util.function.Supplier;

/** Collects counts and states from every part, and reports them. Counts start at 0 when the core bundle starts. */
public interface Monitor {
    /** For counts that belong to no exporter. Add 0 to make a counter show from the start. */
    Tally totals();

    /** The tally of an exporter that has just been heard from. Its counts go to the totals too. */
    Tally exporter(IpAddress address);

    /** Like {@link #exporter}, for what becomes of its records later: the exporter does not count as heard from. */
    default Tally exporterCounts(IpAddress address) {
        return exporter(address);
    }

    /** Includes a part in reports, also after a restart of the core. The supplier answers from memory, at once. */
    Registration register(Supplier<PartStatus> part);

    StatusReport report();
}
