package io.pathdelay.core.status;

import io.pathdelay.core.model.IpAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that {@link Monitor} knows at one moment. Exporters are ordered by address. */
public record StatusReport(
        Instant since, Map<Counter, Long> counters, List<PartStatus> parts, List<Exporter> exporters) {
    /**
     * One exporter's counts, and the notes on it by topic.
     *
     * @param relay through which it was last heard from; null if it sends directly
     */
    public record Exporter(
            IpAddress address,
            Instant lastSeen,
            Map<Counter, Long> counters,
            Map<String, String> notes,
            @Nullable IpAddress relay) {
        public Exporter(IpAddress address, Instant lastSeen, Map<Counter, Long> counters, Map<String, String> notes) {
            this(address, lastSeen, counters, notes, null);
        }

        public long count(String counterName) {
            return valueOf(counters, counterName);
        }
    }

    public long count(String counterName) {
        return valueOf(counters, counterName);
    }

    private static long valueOf(Map<Counter, Long> counters, String name) {
        return counters.entrySet().stream()
                .filter(entry -> entry.getKey().name().equals(name))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }
}
