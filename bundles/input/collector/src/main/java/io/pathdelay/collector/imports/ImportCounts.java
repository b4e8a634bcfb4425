package io.pathdelay.collector.imports;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.Notes;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.status.Tally;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one pass over a capture has counted: in all, for each exporter, and for each router behind a relay. */
final class ImportCounts {
    private final int maxExporters;
    private final CountingTally totals = new CountingTally().declare(Counters.OF_INPUT);
    private final Map<IpAddress, Exporter> exporters = new TreeMap<>();
    private int routers;

    private final class Exporter implements Tally {
        final CountingTally own = new CountingTally(totals);
        final Map<IpAddress, CountingTally> behind = new TreeMap<>();

        @Override
        public void add(Counter counter, long amount) {
            own.add(counter, amount);
        }

        @Override
        public void note(String topic, String text) {
            own.note(topic, text);
        }

        @Override
        public void clearNote(String topic) {
            own.clearNote(topic);
        }

        @Override
        public Tally behindRelay(IpAddress router) {
            if (!behind.containsKey(router) && routers < maxExporters) {
                behind.put(router, new CountingTally());
                routers++;
            }
            return behind.getOrDefault(router, new CountingTally());
        }
    }

    ImportCounts(int maxExporters) {
        this.maxExporters = maxExporters;
    }

    CountingTally totals() {
        return totals;
    }

    Tally of(@Nullable IpAddress address) {
        if (address == null || (exporters.size() >= maxExporters && !exporters.containsKey(address))) {
            return totals;
        }
        return exporters.computeIfAbsent(address, key -> new Exporter());
    }

    /** The notes of the capture, and then those of each exporter. */
    Stream<Map.Entry<String, String>> notes() {
        return Stream.concat(Stream.of(totals), exporters.values().stream().map(exporter -> exporter.own))
                .flatMap(tally -> tally.notes().entrySet().stream());
    }

    /** Adds the counts to the running ones. An exporter that sends live does not count as heard from by an import. */
    void addTo(Monitor monitor, String quotedName) {
        Set<IpAddress> live = monitor.report().exporters().stream()
                .filter(exporter -> !exporter.notes().containsKey(Notes.IMPORT))
                .map(StatusReport.Exporter::address)
                .collect(Collectors.toSet());
        String origin = "The counts include the import of " + quotedName;
        Map<Counter, Long> unattributed = totals.counts();
        exporters.forEach((address, counted) -> {
            Tally tally = live.contains(address) ? monitor.exporterCounts(address) : monitor.exporter(address);
            counted.own.counts().forEach((counter, count) -> {
                tally.add(counter, count);
                unattributed.merge(counter, -count, (total, part) -> Math.max(0, total + part));
            });
            if (!live.contains(address)) {
                counted.own.notes().forEach(tally::note);
                tally.note(Notes.IMPORT, origin);
            }
            counted.behind.forEach((router, ofRouter) -> {
                if (!live.contains(router)) {
                    Tally listed = tally.behindRelay(router);
                    ofRouter.counts().forEach(listed::add);
                    listed.note(Notes.IMPORT, origin);
                }
            });
        });
        unattributed.forEach(monitor.totals()::add);
    }
}
