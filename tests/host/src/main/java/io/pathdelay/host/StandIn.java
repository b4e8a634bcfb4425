package io.pathdelay.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.FlowWriter;
import io.pathdelay.testkit.opennms.MessageLog;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.opennms.integration.api.v1.dao.NodeDao;
import org.opennms.integration.api.v1.events.EventForwarder;
import org.opennms.integration.api.v1.flows.FlowException;
import org.opennms.integration.api.v1.health.HealthCheck;
import org.opennms.integration.api.v1.model.InMemoryEvent;
import org.opennms.integration.api.v1.model.Node;
import org.opennms.integration.api.v1.model.SnmpInterface;
import org.osgi.framework.BundleContext;

/** OpenNMS as the plugin meets it: telemetryd, the flow writer, the node inventory, events and the health check. */
public final class StandIn {
    public static final String APPLICATION = "https";
    public static final String NODE_LABEL = "edge-router";
    public static final String INTERFACE_NAME = "et-0/0/2";
    public static final String LIVE_EXPORTER = "192.0.2.200";
    static final int NODE_ID = 7;

    private static final ObjectMapper JSON = new ObjectMapper();

    private final BundleContext context;
    private final FlowWriter writer;
    private final Telemetryd telemetryd;
    private final ScheduledExecutorService traffic = Executors.newSingleThreadScheduledExecutor();
    private final AtomicInteger liveFlows = new AtomicInteger();
    private final List<String> events = new CopyOnWriteArrayList<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();

    /** {@code template} is OpenNMS's own index template; without that file, one like it is used. */
    public StandIn(BundleContext context, URI elasticsearch, String indexPrefix, Path template) throws IOException {
        this.context = context;
        ElasticsearchServer server = ElasticsearchServer.at(elasticsearch);
        writer = Files.exists(template)
                ? new FlowWriter(server, indexPrefix, template)
                : new FlowWriter(server, indexPrefix);
        telemetryd = new Telemetryd(context, writer);
        SnmpInterface port = Fakes.answering(SnmpInterface.class, Map.of("getIfIndex", 2, "getIfName", INTERFACE_NAME));
        Node node = Fakes.answering(Node.class, Map.of("getLabel", NODE_LABEL, "getSnmpInterfaces", List.of(port)));
        context.registerService(
                NodeDao.class,
                Fakes.answering(NodeDao.class, Map.of("getNodeById", node, "getDefaultLocationName", "Default")),
                null);
        context.registerService(
                EventForwarder.class,
                new EventForwarder() {
                    @Override
                    public void sendAsync(InMemoryEvent event) {
                        events.add(event.getUei());
                    }

                    @Override
                    public void sendSync(InMemoryEvent event) {
                        faults.add("An event was sent synchronously");
                    }
                },
                null);
    }

    public static JsonNode json(String text) throws IOException {
        return JSON.readTree(text);
    }

    public void reloadTelemetryd() throws IOException, ReflectiveOperationException {
        telemetryd.reload(Files.readString(Path.of(System.getProperty("karaf.etc"), "telemetryd-configuration.xml")));
    }

    /** Five simulated flows with delay a second, until {@link #stopTraffic}. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task notes its own faults.
    public void startTraffic() {
        traffic.scheduleWithFixedDelay(this::sendLiveFlow, 0, 200, TimeUnit.MILLISECONDS);
    }

    /** Returns how many live flows there were. */
    public int stopTraffic() throws InterruptedException {
        traffic.shutdown();
        traffic.awaitTermination(1, TimeUnit.MINUTES);
        return liveFlows();
    }

    public int liveFlows() {
        return liveFlows.get();
    }

    /** The UEIs of the events that plugins have sent. */
    public List<String> events() {
        return List.copyOf(events);
    }

    /** What was thrown into telemetryd's thread. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** The sequence numbers of the live flows' documents: all of them, or those with delay. */
    public List<Integer> liveDocuments(boolean withDelayOnly) {
        return writer.documents().stream()
                .filter(document -> document.path("host").asText().equals(LIVE_EXPORTER)
                        && (!withDelayOnly || document.has("path_delay")))
                .map(document -> document.path("netflow.flow_seq_num").asInt())
                .toList();
    }

    /** Runs logs through telemetryd and stores their documents. Returns each document with the delay that it should get. */
    public List<String> replay(Path logs, Path documentLines) throws IOException, FlowException {
        List<JsonNode> documents = new ArrayList<>();
        for (String line : Files.readAllLines(documentLines)) {
            documents.add(json(line));
        }
        List<String> expected = new ArrayList<>();
        for (MessageLog log : MessageLog.readAll(logs)) {
            List<JsonNode> own = documents.isEmpty()
                    ? List.of()
                    : documents.subList(
                            expected.size(), expected.size() + log.entries().size());
            telemetryd.handle(log, own);
            for (int i = 0; i < own.size(); i++) {
                expected.add(
                        own.get(i) + " " + ExpectedDelay.of(log.entries().get(i).message()));
            }
        }
        telemetryd.store(documents);
        return expected;
    }

    /** The documents that are not the live flows', in the form that {@link #replay} returns. */
    public List<String> replayedDocuments() {
        List<String> found = new ArrayList<>();
        for (ObjectNode document : writer.documents()) {
            String delay = ExpectedDelay.found(document.remove("path_delay"));
            if (!document.path("host").asText().equals(LIVE_EXPORTER)) {
                found.add(document + " " + delay);
            }
        }
        return found;
    }

    /** The status of each health check that a plugin has published. */
    public List<String> health() throws Exception {
        List<String> states = new ArrayList<>();
        for (HealthCheck check : Services.all(context, HealthCheck.class, null)) {
            states.add(check.getDescription() + ": " + check.perform(() -> 1000).getStatus());
        }
        return states;
    }

    private void sendLiveFlow() {
        try {
            SimulatedFlow flow = SimulatedFlow.of(LIVE_EXPORTER, Instant.now(), liveFlows.incrementAndGet(), 5000)
                    .withDelay(250);
            List<JsonNode> documents = List.of(json(flow.document()));
            telemetryd.handle(SimulatedFlow.log(List.of(flow)), documents);
            telemetryd.store(documents);
        } catch (IOException | FlowException | RuntimeException | LinkageError e) {
            faults.add(e.toString());
        }
    }
}
