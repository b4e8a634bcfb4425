package io.pathdelay.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import io.pathdelay.host.OpenNms.Document;
import io.pathdelay.testkit.elasticsearch.FlowWriter;
import io.pathdelay.testkit.opennms.MessageLog;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The flows that reach telemetryd: a simulated router that never stops, recorded logs, and IPFIX on a UDP port. */
final class Traffic {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Telemetryd telemetryd;
    private final FlowWriter writer;
    private final AtomicInteger lastLiveFlow = new AtomicInteger();
    private final List<Document> receivedByUdp = new CopyOnWriteArrayList<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();

    Traffic(Telemetryd telemetryd, FlowWriter writer) {
        this.telemetryd = telemetryd;
        this.writer = writer;
    }

    /** The live flows' numbers go on from those of an earlier boot. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task notes its own faults.
    void start(int udpPort) throws IOException {
        lastLiveFlow.set(numbersOf(liveDocuments()).max().orElse(0));
        Executors.newSingleThreadScheduledExecutor()
                .scheduleWithFixedDelay(this::sendLiveFlow, 0, 500, TimeUnit.MILLISECONDS);
        DatagramSocket socket = new DatagramSocket(udpPort, InetAddress.getLoopbackAddress());
        new Thread(() -> listen(socket), "stand-in-udp").start();
    }

    int lastLiveFlow() {
        return lastLiveFlow.get();
    }

    int lastLiveFlowWithDelay() {
        return numbersOf(liveDocuments().filter(document -> document.has("path_delay")))
                .max()
                .orElse(0);
    }

    List<String> faults() {
        int sent = lastLiveFlow();
        List<Integer> stored = numbersOf(liveDocuments()).boxed().toList();
        Stream<String> lost = IntStream.rangeClosed(1, sent)
                .filter(number -> !stored.contains(number))
                .mapToObj(number -> "Flow " + number + " is lost");
        return Stream.concat(faults.stream(), lost).distinct().toList();
    }

    List<Document> receivedByUdp() {
        return List.copyOf(receivedByUdp);
    }

    /** An empty file of documents stands for logs that OpenNMS makes none of. */
    List<Document> replay(Path logs, Path documentLines) throws IOException {
        List<JsonNode> documents = new ArrayList<>();
        for (String line : Files.readAllLines(documentLines)) {
            documents.add(JSON.readTree(line));
        }
        List<Document> expected = new ArrayList<>();
        for (MessageLog log : MessageLog.readAll(logs)) {
            int end = Math.min(documents.size(), expected.size() + log.entries().size());
            expected.addAll(handle(log, documents.subList(expected.size(), end)));
        }
        store(documents);
        return expected;
    }

    List<Document> documents() {
        List<Document> found = new ArrayList<>();
        for (ObjectNode document : writer.documents()) {
            String delay = ExpectedDelay.found(document.remove("path_delay"));
            if (!isLive(document)) {
                found.add(new Document(document.toString(), delay));
            }
        }
        return found;
    }

    private void sendLiveFlow() {
        try {
            SimulatedFlow flow = SimulatedFlow.of(OpenNms.LIVE_EXPORTER, Instant.now(), lastLiveFlow() + 1L, 5000)
                    .withDelay(250);
            List<JsonNode> documents = List.of(JSON.readTree(flow.document()));
            telemetryd.handle(SimulatedFlow.log(List.of(flow)), documents);
            store(documents);
        } catch (IOException | RuntimeException | LinkageError e) {
            faults.add(e.toString());
        }
        lastLiveFlow.incrementAndGet();
    }

    private void listen(DatagramSocket socket) {
        IpfixParser parser = new IpfixParser();
        while (!socket.isClosed()) {
            try {
                DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
                socket.receive(packet);
                received(packet, parser.parse(ByteBuffer.wrap(packet.getData(), 0, packet.getLength())));
            } catch (IOException | RuntimeException | LinkageError e) {
                faults.add(e.toString());
            }
        }
    }

    private void received(DatagramPacket packet, List<ParsedFlow> flows) throws IOException {
        String host = packet.getAddress().getHostAddress();
        long now = Instant.now().toEpochMilli();
        List<MessageLog.Entry> entries = flows.stream()
                .map(flow -> new MessageLog.Entry(now, ByteString.copyFrom(flow.message())))
                .toList();
        List<JsonNode> documents =
                flows.stream().map(flow -> flow.document(host)).toList();
        receivedByUdp.addAll(handle(new MessageLog("Default", host, packet.getPort(), entries), documents));
        store(documents);
    }

    private List<Document> handle(MessageLog log, List<JsonNode> documents) throws IOException {
        telemetryd.handle(log, documents);
        List<Document> expected = new ArrayList<>();
        for (int i = 0; i < documents.size(); i++) {
            expected.add(new Document(
                    documents.get(i).toString(),
                    ExpectedDelay.of(log.entries().get(i).message())));
        }
        return expected;
    }

    private void store(List<JsonNode> documents) {
        writer.index(documents.stream().map(JsonNode::toString).toList());
    }

    private Stream<ObjectNode> liveDocuments() {
        return writer.documents().stream().filter(Traffic::isLive);
    }

    private static boolean isLive(JsonNode document) {
        return document.path("host").asText().equals(OpenNms.LIVE_EXPORTER);
    }

    private static IntStream numbersOf(Stream<ObjectNode> documents) {
        return documents.mapToInt(
                document -> document.path("netflow.flow_seq_num").asInt());
    }
}
