package io.pathdelay.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.internal.Core;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.pipeline.Receipt;
import io.pathdelay.core.pipeline.RelaySink;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Definitions;
import io.pathdelay.dictionary.ProfileChoice;
import io.pathdelay.testkit.opennms.MessageLog;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/** A running plugin as far as Kafka goes, with an enrichment whose receipts the test decides on. */
final class Instance implements AutoCloseable {
    private static final Catalogue CATALOGUE =
            new Catalogue(List.of(Definitions.builtIn()), new ProfileChoice(List.of("rfc9951"), Map.of(), List.of()));

    final Core core;
    final KafkaComponent part;

    final List<DelayRecord> stored = new CopyOnWriteArrayList<>();
    volatile Receipt.State enrichment = Receipt.State.DONE;
    volatile boolean storeIsDown;
    volatile boolean storeIsShared = true;

    Instance(Path etc, String settings) throws IOException {
        Files.createDirectories(etc);
        Files.writeString(etc.resolve("io.pathdelay.kafka.cfg"), settings);
        core = new Core(etc);
        core.fanOut().attach(DelaySinks.Destination.STORE, records -> {
            if (storeIsDown) {
                throw new StoreException("down");
            }
            stored.addAll(records);
            return 0;
        });
        core.fanOut().attach(DelaySinks.Destination.ENRICHMENT, new RelaySink() {
            @Override
            public int write(List<DelayRecord> records) {
                throw new AssertionError("Kafka's records need a receipt");
            }

            @Override
            public Receipt relay(List<DelayRecord> records) {
                return () -> enrichment;
            }
        });
        part = new KafkaComponent(
                core.configuration(), core.monitor(), core.fanOut(), () -> CATALOGUE, () -> storeIsShared);
        part.start();
    }

    /** A log of flows that are told apart by their source ports. */
    static MessageLog log(int fromPort, int toPort) {
        return SimulatedFlow.log(IntStream.range(fromPort, toPort)
                .mapToObj(port -> SimulatedFlow.of("192.0.2.1", Instant.parse("2026-04-02T12:00:00Z"), 7, port)
                        .withDelay(1000))
                .toList());
    }

    List<Integer> storedPorts() {
        return stored.stream()
                .map(record -> (int) record.values().number(Dimension.SOURCE_PORT))
                .toList();
    }

    long count(String counter) {
        return core.monitor().report().count(counter);
    }

    long gauge(String name) {
        return status().gauges().getOrDefault(name, -1L);
    }

    PartStatus status() {
        return core.monitor().report().parts().stream()
                .filter(status -> status.name().equals("kafka"))
                .findFirst()
                .orElseThrow();
    }

    void awaitSummary(String text) {
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(status().summary()).contains(text));
    }

    @Override
    public void close() {
        part.close();
        core.close();
    }
}
