package io.pathdelay.host;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.testkit.elasticsearch.FlowWriter;
import io.pathdelay.testkit.opennms.MessageLog;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.opennms.integration.api.v1.flows.Flow;
import org.opennms.integration.api.v1.flows.FlowException;
import org.opennms.integration.api.v1.flows.FlowRepository;
import org.opennms.netmgt.telemetry.api.adapter.Adapter;
import org.opennms.netmgt.telemetry.api.adapter.AdapterFactory;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLog;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLogEntry;
import org.opennms.netmgt.telemetry.config.api.AdapterDefinition;
import org.opennms.netmgt.telemetry.config.api.TelemetryBeanDefinition;
import org.osgi.framework.BundleContext;

/** Makes adapters as telemetryd does, and runs a log through them and through the stock pipeline, on one thread. */
final class Telemetryd {
    private static final Pattern ADAPTER = Pattern.compile("<adapter [^>]*class-name=\"(?!org\\.opennms)([^\"]+)\"");

    private final BundleContext context;
    private final FlowWriter writer;
    private final List<Adapter> adapters = new ArrayList<>();
    private boolean stockFirst;

    Telemetryd(BundleContext context, FlowWriter writer) {
        this.context = context;
        this.writer = writer;
    }

    /** Drops the adapters, and makes those that the configuration names. */
    synchronized void reload(String configuration) throws ReflectiveOperationException {
        adapters.forEach(Adapter::destroy);
        adapters.clear();
        // The order of adapters may change at any reload.
        stockFirst = !stockFirst;
        for (Matcher named = ADAPTER.matcher(configuration); named.find(); ) {
            adapters.add(create(named.group(1)));
        }
    }

    synchronized void handle(MessageLog log, List<JsonNode> documents) throws FlowException {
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

    void store(List<JsonNode> documents) {
        writer.index(documents.stream().map(JsonNode::toString).toList());
    }

    /** Calls the erased methods, by their exact descriptors on the factory's own class. */
    private Adapter create(String className) throws ReflectiveOperationException {
        for (AdapterFactory factory : Services.all(context, AdapterFactory.class, "(registration.export=true)")) {
            Class<?> beanClass =
                    (Class<?>) factory.getClass().getMethod("getBeanClass").invoke(factory);
            if (className.equals(beanClass.getCanonicalName())) {
                Map<String, String> parameters = new HashMap<>(Map.of("mistyped", "value"));
                AdapterDefinition definition =
                        Fakes.answering(AdapterDefinition.class, Map.of("getParameterMap", parameters));
                Object adapter = factory.getClass()
                        .getMethod("createBean", TelemetryBeanDefinition.class)
                        .invoke(factory, definition);
                if (!parameters.isEmpty()) {
                    throw new NoSuchMethodException("No setter for " + parameters);
                }
                return (Adapter) adapter;
            }
        }
        throw new IllegalStateException("Telemetryd does not start: no factory for " + className);
    }

    private void runPipeline(MessageLog log, List<JsonNode> documents) throws FlowException {
        List<Flow> flows = IntStream.range(0, documents.size())
                .mapToObj(i -> flowOf(documents.get(i), log.entries().get(i).timestamp()))
                .toList();
        for (FlowRepository repository : Services.all(context, FlowRepository.class, "(flows.repository.id=*)")) {
            repository.persist(flows);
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
                StandIn.APPLICATION,
                "getExporterNodeInfo",
                Fakes.answering(Flow.NodeInfo.class, Map.of("getNodeId", StandIn.NODE_ID))));
        Map.of("getSrcPort", "netflow.src_port", "getDstPort", "netflow.dst_port", "getProtocol", "netflow.protocol")
                .forEach((getter, field) -> answers.put(
                        getter, document.has(field) ? document.path(field).asInt() : null));
        return Fakes.answering(Flow.class, answers);
    }
}
