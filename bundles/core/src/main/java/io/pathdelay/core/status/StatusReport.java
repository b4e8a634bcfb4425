package io.pathdelay.core.status;

import io.pathdelay.core.model.IpAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Everything that {@link Monitor} knows at one moment. Exporters are ordered by address. */
public record StatusReport(
        Instant since, Map<Counter, Long> counters, List<PartStatus> parts, List<Exporter> exporters) {
    /** One exporter's counts, and the notes on it by topic. */
    public record Exporter(
            IpAddress address, Instant lastSeen, Map<Counter, Long> counters, Map<String, String> notes) {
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
