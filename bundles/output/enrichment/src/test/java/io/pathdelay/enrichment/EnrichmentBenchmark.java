package io.pathdelay.enrichment;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.FlowWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Not a test: it runs only when named with -Dtest. It prints the rate of enriching beside that of plain indexing. */
class EnrichmentBenchmark {
    private static final int RECORDS = 100_000;
    private static final int BULK = 1000;

    @Test
    void enrichingBesideIndexing(@TempDir Path folder) throws IOException {
        System.setProperty("elasticsearch.java.options", "-Xms1g -Xmx1g");
        ElasticsearchServer server = ElasticsearchServer.shared();
        List<Flow> flows = IntStream.range(0, RECORDS)
                .mapToObj(i -> new Flow(
                        "192.0.2." + i / 20 % 10, i, Flow.NOON.plusSeconds(i / 1000), Flow.NOON.plusSeconds(i / 1000)))
                .toList();
        for (int round = 1; round <= Integer.getInteger("rounds", 4); round++) {
            String prefix = ElasticsearchServer.newPrefix();
            String index = new FlowWriter(server, prefix).indexAt(Flow.NOON);
            List<String> bulks = IntStream.range(0, RECORDS / BULK)
                    .mapToObj(i -> flows.subList(i * BULK, (i + 1) * BULK).stream()
                            .map(flow -> "{\"index\":{}}\n" + flow.document() + "\n")
                            .collect(Collectors.joining()))
                    .toList();
            ElasticsearchServer.CpuTime cpu = server.cpuTime();
            long start = System.nanoTime();
            bulks.forEach(bulk -> server.request("POST", "/" + index + "/_bulk?filter_path=errors", bulk));
            server.request("POST", "/" + index + "/_refresh");
            double indexing = rateSince(start);
            String plainCpu = server.cpuTime().eachSince(cpu, RECORDS);
            long plainBytes = server.bytesOnDisk(index) / RECORDS;

            try (Instance plugin = new Instance(folder.resolve(prefix), server.url(), prefix)) {
                List<DelayRecord> records = flows.stream().map(Flow::record).toList();
                cpu = server.cpuTime();
                start = System.nanoTime();
                plugin.offer(records);
                plugin.finish();
                server.request("POST", "/" + index + "/_refresh");
                double enriching = rateSince(start);
                String ourCpu = server.cpuTime().eachSince(cpu, RECORDS);
                assertThat(plugin.enriched()).isEqualTo(RECORDS);
                System.out.printf(
                        Locale.ROOT,
                        "round %d: indexing %.0f/s, ours %.0f/s, ratio %.2f; processor time %s and %s; %d bytes a document before and %d after%n",
                        round,
                        indexing,
                        enriching,
                        enriching / indexing,
                        plainCpu,
                        ourCpu,
                        plainBytes,
                        server.bytesOnDisk(index) / RECORDS);
            }
        }
    }

    private static double rateSince(long startNanos) {
        return RECORDS * 1e9 / (System.nanoTime() - startNanos);
    }
}
