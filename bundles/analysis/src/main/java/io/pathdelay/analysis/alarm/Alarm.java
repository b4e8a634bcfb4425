package io.pathdelay.analysis.alarm;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.view.Tree;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An alarm, open or cleared. Its fields are a stored format; times are in milliseconds.
 *
 * @param quietSince since when its fault has not been seen; null while it is
 * @param reason why it cleared
 */
public record Alarm(
        Fault fault,
        long raised,
        @Nullable Long quietSince,
        @Nullable Long cleared,
        @Nullable String reason) {

    public Alarm {
        requireNonNull(fault);
    }

    public boolean open() {
        return cleared == null;
    }

    /** Whether this alarm has already told of the fault. */
    boolean covers(Fault other) {
        return fault.sharesPlaceWith(other)
                && (cleared == null || other.since() < Objects.requireNonNullElse(quietSince, cleared));
    }

    Alarm withQuietSince(@Nullable Long time) {
        return new Alarm(fault, raised, time, null, null);
    }

    Alarm clear(long now, String why) {
        return new Alarm(fault, raised, quietSince, now, why);
    }

    AlarmNotice notice() {
        String node = fault.node();
        return new AlarmNotice(
                fault.kind(),
                fault.key(),
                !open(),
                Instant.ofEpochMilli(fault.since()),
                open() ? fault.summary() : "Cleared, as " + reason + ". It was: " + fault.summary(),
                node == null ? null : IpAddress.parse(node),
                fault.nodeId());
    }

    String id() {
        return fault.key() + "-" + raised / 1000;
    }

    /** The name of the objective that is breached; null for any other kind. */
    @Nullable
    String objective() {
        return fault.kind() == AlarmNotice.Kind.OBJECTIVE ? fault.source() : null;
    }

    public Tree tree(NameSource names) {
        Map<String, String> customerNames = new TreeMap<>();
        fault.customers()
                .forEach(filter ->
                        names.customers().nameOfFilter(filter).ifPresent(name -> customerNames.put(filter, name)));
        return new Tree()
                .put("id", id())
                .put("kind", fault.kind())
                .put("open", open())
                .put("since", Figures.time(fault.since()))
                .put("raised", Figures.time(raised))
                .put("cleared", Figures.time(cleared))
                .put("clearReason", reason)
                .put("summary", fault.summary())
                .put("node", fault.node())
                .put("nodeId", fault.nodeId())
                .put("linkId", fault.watch() == null ? null : fault.watch().linkId())
                .put("changeId", fault.kind() == AlarmNotice.Kind.OBJECTIVE ? null : fault.source())
                .put("objective", objective())
                .put("customers", fault.customers())
                .put("moreCustomers", fault.moreCustomers())
                .put("customerNames", customerNames);
    }
}
