package io.pathdelay.cluster;

import io.pathdelay.testkit.elasticsearch.FlowWriter;
import io.pathdelay.testkit.kafka.Minion;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** Simulated flows that cross four nodes, each of which reports once a minute to a partition of its own. */
final class Traffic {
    static final List<String> NODES = List.of("192.0.2.4", "192.0.2.1", "192.0.2.3", "192.0.2.2");
    static final List<Integer> CUMULATIVE_MICROS = List.of(100, 1100, 1600, 4600);
    static final int MINUTES = 16;
    static final int FLOWS = 100;
    static final int RECORDS_A_MINUTE = FLOWS * NODES.size();

    private final Instant start = Instant.now().minus(Duration.ofMinutes(MINUTES + 5));
    private final Minion minion;
    private final FlowWriter openNms;

    Traffic(Minion minion, FlowWriter openNms) {
        this.minion = minion;
        this.openNms = openNms;
    }

    /** OpenNMS's part. */
    void writeDocuments(int minute) {
        openNms.index(IntStream.range(0, NODES.size())
                .boxed()
                .flatMap(node -> flows(node, minute).stream())
                .map(SimulatedFlow::document)
                .toList());
    }

    void send(int minute) throws Exception {
        sendFirstChunks(minute).call();
    }

    /** Returns what sends the others. */
    Callable<?> sendFirstChunks(int minute) throws Exception {
        List<List<byte[]>> logs = IntStream.range(0, NODES.size())
                .mapToObj(node -> Minion.chunks(SimulatedFlow.log(flows(node, minute)), 3))
                .toList();
        sendChunks(logs, 0, 1);
        return () -> {
            sendChunks(logs, 1, 3);
            return null;
        };
    }

    /** The parameters of a query that covers it all. */
    String range() {
        return "from=" + start.minus(Duration.ofMinutes(5)) + "&to=" + start.plus(Duration.ofMinutes(MINUTES + 2));
    }

    private void sendChunks(List<List<byte[]>> logs, int from, int to) throws Exception {
        for (int node = 0; node < logs.size(); node++) {
            minion.send(node, logs.get(node).subList(from, to));
        }
    }

    private List<SimulatedFlow> flows(int node, int minute) {
        return IntStream.range(0, FLOWS)
                .mapToObj(flow -> SimulatedFlow.of(
                                NODES.get(node), start.plus(Duration.ofMinutes(minute)), minute, 10_000 + flow)
                        .withDelay(CUMULATIVE_MICROS.get(node)))
                .toList();
    }
}
