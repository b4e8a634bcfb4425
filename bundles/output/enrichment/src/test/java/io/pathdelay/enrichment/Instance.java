package io.pathdelay.enrichment;

import static org.awaitility.Awaitility.await;

import io.pathdelay.core.internal.Core;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.elasticsearch.internal.ClientComponent;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** A running plugin as far as the enrichment goes, on a clock that the test winds on. */
final class Instance implements AutoCloseable {
    final Core core;
    final ClientComponent client;
    final Path spool;

    private final AtomicLong clock = new AtomicLong();
    private EnrichmentComponent enrichment;

    Instance(Path folder, URI url, String prefix) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(
                folder.resolve(ClientComponent.PID + ".cfg"),
                "elasticsearch.url=" + url + "\nelasticsearch.index.prefix=" + prefix);
        spool = folder.resolve("enrichment.spool");
        core = new Core(folder);
        client = new ClientComponent(core.configuration(), core.monitor(), () -> folder);
        client.start();
        startEnrichment();
    }

    EnrichmentComponent enrichment() {
        return enrichment;
    }

    void startEnrichment() {
        enrichment =
                new EnrichmentComponent(core.configuration(), core.monitor(), core.fanOut(), client, spool, clock::get);
        enrichment.start();
    }

    /** Returns once the records have been spooled or refused. */
    void offer(List<DelayRecord> records) {
        core.fanOut().offer(records);
        await().pollInterval(Duration.ofMillis(10)).until(() -> gauge("enrichmentPendingRecords") == 0);
    }

    void pass(Duration time) {
        clock.addAndGet(time.toMillis());
    }

    /** Lets time fly until the condition holds. */
    void runUntil(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(1))
                .until(() -> {
                    pass(Duration.ofSeconds(30));
                    return condition.call();
                });
    }

    /** Lets time fly until nothing waits, and every record is accounted for. */
    void finish() {
        runUntil(() -> waiting() == 0 && unaccounted() == 0);
    }

    long unaccounted() {
        return count("enrichmentSpooledRecords")
                + count("enrichmentRecoveredRecords")
                - waiting()
                - Stream.of(
                                "enrichedRecords",
                                "documentNotFoundRecords",
                                "readOnlyIndexRecords",
                                "updateRejectedRecords",
                                "spoolLostRecords")
                        .mapToLong(this::count)
                        .sum();
    }

    long waiting() {
        return gauge("enrichmentWaitingRecords");
    }

    long enriched() {
        return count("enrichedRecords");
    }

    long count(String counter) {
        return core.monitor().report().count(counter);
    }

    PartStatus status() {
        return core.monitor().report().parts().stream()
                .filter(part -> part.name().equals("enrichment"))
                .findFirst()
                .orElseThrow();
    }

    private long gauge(String name) {
        return core.monitor().report().parts().stream()
                .mapToLong(part -> part.gauges().getOrDefault(name, 0L))
                .sum();
    }

    @Override
    public void close() {
        enrichment.close();
        client.close();
        core.close();
    }
}
