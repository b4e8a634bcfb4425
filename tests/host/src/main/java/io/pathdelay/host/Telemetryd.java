package io.pathdelay.host;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.testkit.opennms.MessageLog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.opennms.integration.api.v1.flows.Flow;
import org.opennms.integration.api.v1.flows.FlowException;
import org.opennms.integration.api.v1.flows.FlowRepository;
import org.opennms.netmgt.telemetry.api.adapter.Adapter;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLog;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLogEntry;
import org.osgi.framework.BundleContext;

/** Makes adapters as telemetryd does, and runs a log through them and through the stock pipeline, on one thread. */
final class Telemetryd {
    private static final Pattern ADAPTER = Pattern.compile("<adapter [^>]*class-name=\"(?!org\\.opennms)([^\"]+)\"");

    private final BundleContext context;
    private final AdapterRegistry registry;
    private final List<Adapter> adapters = new ArrayList<>();
    private boolean running;
    private boolean stockFirst;

    Telemetryd(BundleContext context, AdapterRegistry registry) {
        this.context = context;
        this.registry = registry;
    }

    /** Drops the adapters, and makes those that the configuration names. If one is missing, it stays stopped. */
    synchronized void reload(Duration patience) {
        running = false;
        adapters.forEach(Adapter::destroy);
        adapters.clear();
        // The order of adapters may change at any reload.
        stockFirst = !stockFirst;
        try {
            String configuration =
                    Files.readString(Path.of(System.getProperty("karaf.etc"), "telemetryd-configuration.xml"));
            ADAPTER.matcher(configuration)
                    .results()
                    .forEach(named -> adapters.add(registry.create(named.group(1), patience)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        running = true;
    }

    synchronized void handle(MessageLog log, List<JsonNode> documents) {
        if (!running) {
            throw new IllegalStateException("Telemetryd is stopped");
        }
        if (stockFirst) {
            runPipeline(log, documents);
        }
        TelemetryMessageLog message = Fakes.answering(
                TelemetryMessageLog.class,
                Map.of(
                        "getLocation",
                        log.location(),
                        "getSourceAddress",
                        log.address(),
                        "getSourcePort",
                        log.port(),
                        "getMessageList",
                        log.entries().stream()
                                .map(entry -> Fakes.answering(
                                        TelemetryMessageLogEntry.class,
                                        Map.of(
                                                "getTimestamp",
                                                entry.timestamp(),
                                                "getByteArray",
                                                entry.message().toByteArray())))
                                .toList()));
        adapters.forEach(adapter -> adapter.handleMessageLog(message));
        if (!stockFirst) {
            runPipeline(log, documents);
        }
    }

    private void runPipeline(MessageLog log, List<JsonNode> documents) {
        List<Flow> flows = IntStream.range(0, documents.size())
                .mapToObj(i -> flowOf(documents.get(i), log.entries().get(i).timestamp()))
                .toList();
        for (FlowRepository repository : Services.all(context, FlowRepository.class, "(flows.repository.id=*)")) {
            try {
                repository.persist(flows);
            } catch (FlowException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private static Flow flowOf(JsonNode document, long receivedAt) {
        Map<String, Object> answers = new HashMap<>(Map.of(
                "getReceivedAt",
                Instant.ofEpochMilli(receivedAt),
                "getHost",
                document.path("host").asText(),
                "getFlowSeqNum",
                document.path("netflow.flow_seq_num").asLong(),
                "getSrcAddr",
                document.path("netflow.src_addr").asText(),
                "getDstAddr",
                document.path("netflow.dst_addr").asText(),
                "getApplication",
                OpenNms.APPLICATION,
                "getLocation",
                document.path("location").asText()));
        Database.nodeIdOf(IpAddress.parse(document.path("host").asText()).toInetAddress())
                .ifPresent(id -> answers.put(
                        "getExporterNodeInfo", Fakes.answering(Flow.NodeInfo.class, Map.of("getNodeId", id))));
        Map.of("getSrcPort", "netflow.src_port", "getDstPort", "netflow.dst_port", "getProtocol", "netflow.protocol")
                .forEach((getter, field) -> answers.put(
                        getter, document.has(field) ? document.path(field).asInt() : null));
        return Fakes.answering(Flow.class, answers);
    }
}
