package io.pathdelay.analysis.spi;

import io.pathdelay.core.model.IpAddress;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alarm that was raised or has cleared.
 *
 * @param key letters and digits; the same for all alarms of this kind on the same thing
 * @param since when the fault began
 * @param summary plain text that holds other people's names: escape it
 * @param node the exporter that it is about, if any
 * @param nodeId OpenNMS's id of that node, if its records have one
 */
public record AlarmNotice(
        Kind kind,
        String key,
        boolean cleared,
        Instant since,
        String summary,
        @Nullable IpAddress node,
        @Nullable Long nodeId) {

    public enum Kind {
        OBJECTIVE,
        SHIFT,
        /** Any kind of reroute. */
        PATH,
        CLOCK
    }
}
