package io.pathdelay.analysis.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.analysis.Replies;
import io.pathdelay.analysis.alarm.ManualChecks;
import io.pathdelay.analysis.internal.AnalysisComponent;
import io.pathdelay.core.internal.Core;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.dictionary.internal.DictionaryComponent;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.ipfix.Sender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The real decoder, dictionary, analysis and alarms with default settings, on a clock that the test moves. */
final class Product implements Simulation.Collector, AutoCloseable {

    final IndexedStore store = new IndexedStore();

    private final Services services = new LocalServices();
    private final List<DelayRecord> decoded = new ArrayList<>();
    private final Core core;
    private final DictionaryComponent dictionary;
    private final IpfixDecoder decoder;
    private final AnalysisComponent analysis;
    private volatile Instant now = Scenario.time(0);

    Product(Path folder) throws IOException {
        Files.createDirectories(folder);
        // This only stops the thread that would check by the real clock.
        Files.writeString(folder.resolve("io.pathdelay.analysis.cfg"), "alarms.enabled = false");
        core = new Core(folder);
        dictionary = new DictionaryComponent(services, core.configuration(), core.monitor());
        dictionary.start();
        decoder = new IpfixDecoder(dictionary, Limits.forThisHeap(), decoded::add);
        Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
        analysis = new AnalysisComponent(services, core.configuration(), core.monitor(), new NameTable(1), clock);
        services.publish(DelayStore.class, store);
        analysis.start();
    }

    @Override
    public void receive(int node, byte[] message, Instant arrival) {
        Sender sender = Sender.udp(IpAddress.parse(Network.address(node)), 4739);
        decoder.decode(
                sender,
                message,
                0,
                message.length,
                arrival.toEpochMilli(),
                core.monitor().totals());
        store.write(decoded);
        decoded.clear();
    }

    void setTime(int second) {
        now = Scenario.time(second);
    }

    void checkAlarms() throws IOException {
        ManualChecks.check(services);
        assertThat(Replies.get(services, "alarms").get("checked").asText())
                .as("the latest check that did not fail")
                .isEqualTo(now.toString());
    }

    /** All that were ever raised. */
    List<JsonNode> alarms() throws IOException {
        return Replies.get(services, "alarms", "all=true")
                .get("alarms")
                .valueStream()
                .sorted(Comparator.comparing(alarm -> alarm.get("raised").asText()))
                .toList();
    }

    JsonNode get(String path, int from, int to) throws IOException {
        return Replies.get(services, path, "from=" + Scenario.time(from), "to=" + Scenario.time(to), "limit=1000");
    }

    @Override
    public void close() {
        analysis.close();
        decoder.close();
        dictionary.close();
        core.close();
    }
}
