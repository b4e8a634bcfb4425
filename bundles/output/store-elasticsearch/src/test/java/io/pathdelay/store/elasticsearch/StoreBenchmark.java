package io.pathdelay.store.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.elasticsearch.Bulk;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Not a test: it runs only when named with -Dtest. It prints the rate of storing simulated records beside that of
 * indexing the same documents, ready-made and without ids, under the same mapping; and what the store takes on disk.
 */
class StoreBenchmark {
    /** A whole hour, because totals are bounded for each hour. */
    private static final int RECORDS = Integer.getInteger("records", 1_000_000);

    private static final int ROUNDS = Integer.getInteger("rounds", 3);
    private static final int BULK = 5000;

    /** The most that the store's queue hands over at once. */
    private static final int LIST = 100_000;

    @Test
    void storingBesideIndexing(@TempDir Path folder) throws IOException {
        System.setProperty("elasticsearch.java.options", "-Xms1g -Xmx1g");
        ElasticsearchServer server = ElasticsearchServer.shared();
        List<DelayRecord> records = BriefFlows.records(RECORDS, RecordBuilder.DEFAULT_TIME);
        List<String> bulks = plainBulks(records);
        for (int round = 1; round <= ROUNDS; round++) {
            String prefix = ElasticsearchServer.newPrefix();
            try (Instance plugin = new Instance(folder.resolve(prefix), server.url(), prefix)) {
                plugin.now = RecordBuilder.DEFAULT_TIME.plus(Duration.ofMinutes(30));
                ElasticsearchServer.CpuTime cpu = server.cpuTime();
                long start = System.nanoTime();
                for (int from = 0; from < RECORDS; from += LIST) {
                    plugin.store.write(records.subList(from, Math.min(RECORDS, from + LIST)));
                }
                plugin.refresh();
                plugin.upkeep();
                double storing = rateSince(start);
                String ourCpu = server.cpuTime().eachSince(cpu, RECORDS);
                assertThat(plugin.count()).isEqualTo(RECORDS);
                String disk = "%d bytes of record and %d of totals"
                        .formatted(
                                server.bytesOnDisk(prefix + "pathdelay-records-*") / RECORDS,
                                server.bytesOnDisk(prefix + "pathdelay-totals-*") / RECORDS);

                String plain = prefix + "pathdelay-records-v2-plain";
                server.request("PUT", "/" + plain);
                cpu = server.cpuTime();
                start = System.nanoTime();
                bulks.forEach(bulk -> server.request("POST", "/" + plain + "/_bulk?filter_path=errors", bulk));
                server.request("POST", "/" + plain + "/_refresh");
                double indexing = rateSince(start);
                String plainCpu = server.cpuTime().eachSince(cpu, RECORDS);
                assertThat(server.request("GET", "/" + plain + "/_count")
                                .path("count")
                                .asInt())
                        .isEqualTo(RECORDS);
                System.out.printf(
                        Locale.ROOT,
                        "round %d: indexing %.0f/s, ours %.0f/s, ratio %.2f; processor time %s and %s; %s%n",
                        round,
                        indexing,
                        storing,
                        storing / indexing,
                        plainCpu,
                        ourCpu,
                        disk);
                plugin.deleteIndices();
            }
        }
    }

    private static List<String> plainBulks(List<DelayRecord> records) {
        BatchName batch = BatchName.random(Instant.EPOCH, null);
        List<String> bulks = new ArrayList<>();
        for (int from = 0; from < records.size(); from += BULK) {
            Bulk bulk = new Bulk();
            records.subList(from, Math.min(records.size(), from + BULK))
                    .forEach(record -> bulk.create("", "", json -> RecordDocument.write(json, record, batch)));
            bulks.add(new String(bulk.toBytes(), StandardCharsets.UTF_8).replace("\"_index\":\"\",\"_id\":\"\"", ""));
        }
        return bulks;
    }

    private static double rateSince(long startNanos) {
        return RECORDS * 1e9 / (System.nanoTime() - startNanos);
    }
}
