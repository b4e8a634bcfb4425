package io.pathdelay.collector;

import static io.pathdelay.testkit.wire.Wire.DELAY_TEMPLATE;
import static io.pathdelay.testkit.wire.Wire.delayRecord;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.Registration;
import io.pathdelay.core.internal.Core;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.dictionary.internal.DictionaryComponent;
import io.pathdelay.testkit.Ports;
import io.pathdelay.testkit.store.MemoryStore;
import io.pathdelay.testkit.wire.Wire;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;

/** A collector on free loopback ports, with the real core and dictionary and a store in memory. */
final class Rig implements AutoCloseable {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    final int port = Ports.free();
    final MemoryStore store = new MemoryStore();
    final LocalServices services = new LocalServices();
    final Core core;
    CollectorComponent collector;

    private final Path folder;
    private final DictionaryComponent dictionary;
    private Registration storing = Registration.NONE;

    Rig(Path folder) throws IOException {
        this.folder = folder;
        Files.writeString(
                folder.resolve("io.pathdelay.collector.cfg"), "udp.port = " + port + "\ntcp.port = " + port + "\n");
        core = new Core(folder);
        dictionary = new DictionaryComponent(services, core.configuration(), core.monitor());
        dictionary.start();
        resumeStore();
        startCollector();
    }

    static byte[] withTemplate(long micros) {
        return message(
                Instant.now().getEpochSecond(),
                0,
                1,
                template(256, DELAY_TEMPLATE),
                Wire.set(256, delayRecord(1, 5, micros)));
    }

    static byte[] dataOnly(int records) {
        return message(
                Instant.now().getEpochSecond(),
                0,
                1,
                Wire.set(
                        256, Collections.nCopies(records, delayRecord(1, 5, 36)).toArray(byte[][]::new)));
    }

    void startCollector() {
        collector = new CollectorComponent(
                services, core.configuration(), core.monitor(), dictionary, core.fanOut(), folder);
        collector.start();
    }

    void stallStore() {
        storing.close();
    }

    void resumeStore() {
        storing = core.fanOut().attach(DelaySinks.Destination.STORE, store);
    }

    void configure(String key, Object value) throws IOException {
        core.configuration().set(key, value.toString());
    }

    void send(DatagramSocket socket, byte[] datagram) throws IOException {
        socket.send(new DatagramPacket(datagram, datagram.length, LOOPBACK, port));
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

    Collection<String> notes() {
        return core.monitor().report().exporters().stream()
                .flatMap(exporter -> exporter.notes().values().stream())
                .toList();
    }

    /** Stops everything, and checks that every record is accounted for. */
    @Override
    public void close() {
        collector.close();
        dictionary.close();
        core.close();
        assertThat(count("delayRecords"))
                .as("received")
                .isEqualTo(count("storedRecords")
                        + count("storePendingRecords")
                        + count("storeDroppedRecords")
                        + count("storeRefusedRecords"));
    }
}
