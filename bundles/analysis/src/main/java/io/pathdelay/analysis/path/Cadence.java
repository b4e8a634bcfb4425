package io.pathdelay.analysis.path;

import io.pathdelay.analysis.read.Reading;
import io.pathdelay.analysis.read.Reports;
import io.pathdelay.core.model.IpAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How often each node exports a flow, told from the gaps between its reports. */
final class Cadence {

    /** Longer gaps are pauses of the traffic. */
    private static final long LONGEST_EXPORT_INTERVAL = Duration.ofMinutes(30).toMillis();

    private final Map<IpAddress, Long> intervals = new HashMap<>();
    private final long step;

    Cadence(Reading reading) {
        step = reading.step();
        Map<IpAddress, List<Long>> gaps = new HashMap<>();
        for (Reports flow : reading.flows().values()) {
            Map<IpAddress, Long> lastSeen = new HashMap<>();
            flow.intervals()
                    .forEach((time, reports) -> reports.keySet().forEach(station -> {
                        List<Long> ofNode = gaps.computeIfAbsent(station.node(), node -> new ArrayList<>());
                        Long before = lastSeen.put(station.node(), time);
                        if (before != null && before < time && time - before <= LONGEST_EXPORT_INTERVAL) {
                            ofNode.add(time - before);
                        }
                    }));
        }
        gaps.forEach((node, ofNode) -> {
            Collections.sort(ofNode);
            // Above the median, so that 90 s, which gives gaps of one and of two minutes, counts as two.
            intervals.put(node, ofNode.size() < 2 ? step : ofNode.get((ofNode.size() - 1) * 2 / 3));
        });
    }

    Set<IpAddress> nodes() {
        return intervals.keySet();
    }

    /** The shortest interval in which each of the flow's nodes reports. */
    long of(Reports flow) {
        return flow.intervals().values().stream()
                .flatMap(reports -> reports.keySet().stream())
                .mapToLong(station -> intervals.getOrDefault(station.node(), step))
                .max()
                .orElse(step);
    }
}
