package io.pathdelay.ioam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.collector.CollectorComponent;
import io.pathdelay.core.imports.ImportRequest;
import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.internal.Core;
import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.dictionary.internal.DictionaryComponent;
import io.pathdelay.testkit.Ports;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.store.MemoryStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** The meter behind a real collector on a free loopback port, with a store in memory. */
final class MeterRig implements AutoCloseable {
    final int port = Ports.free();
    final MemoryStore store = new MemoryStore();
    final IoamComponent meter;

    private final Core core;
    private final DictionaryComponent dictionary;
    private final CollectorComponent collector;

    MeterRig(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(
                folder.resolve("io.pathdelay.collector.cfg"), "udp.port = " + port + "\ntcp.port = " + port + "\n");
        core = new Core(folder);
        core.fanOut().attach(DelaySinks.Destination.STORE, store);
        LocalServices services = new LocalServices();
        dictionary = new DictionaryComponent(services, core.configuration(), core.monitor());
        meter = new IoamComponent(core.configuration(), core.monitor(), core.fanOut());
        services.publish(DelayStore.class, store);
        services.publish(PacketMeter.class, meter);
        collector = new CollectorComponent(
                services, core.configuration(), core.monitor(), dictionary, core.fanOut(), folder);
        dictionary.start();
        meter.start();
        collector.start();
    }

    /** One of the captures that Linux kernels stamped, or its truth. */
    static Path capture(String name) {
        return TestData.project("tests/testkit/ioam/" + name);
    }

    ImportResult importFile(Path file) throws IOException {
        return collector.importer().importFile(file, ImportRequest.of("capture"), (done, all, records) -> {});
    }

    void configure(String key, Object value) throws IOException {
        core.configuration().set(key, value.toString());
    }

    long count(String name) {
        StatusReport report = core.monitor().report();
        return report.count(name)
                + report.parts().stream()
                        .mapToLong(part -> part.gauges().getOrDefault(name, 0L))
                        .sum();
    }

    void awaitCount(String name, long expected) {
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(count(name)).as(name).isEqualTo(expected));
    }

    PartStatus part(String name) {
        return core.monitor().report().parts().stream()
                .filter(part -> part.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Stops everything, and checks that every record has been stored. */
    @Override
    public void close() {
        collector.close();
        meter.close();
        dictionary.close();
        core.close();
        assertThat(count("storedRecords")).isEqualTo(count("delayRecords"));
    }
}
