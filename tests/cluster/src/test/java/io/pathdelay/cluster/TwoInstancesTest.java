package io.pathdelay.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.FlowWriter;
import io.pathdelay.testkit.kafka.KafkaBroker;
import io.pathdelay.testkit.kafka.Minion;
import io.pathdelay.testkit.karaf.Distribution;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two copies of the distribution between a real Kafka and a real Elasticsearch. One is killed and never comes back. */
@Tag("slow")
class TwoInstancesTest {
    private static final String TOPIC = "OpenNMS.Sink.Telemetry-IPFIX";
    private static final List<String> CODECS = List.of("gzip", "lz4", "snappy", "zstd");
    private static final int RECORDS = Traffic.MINUTES * Traffic.RECORDS_A_MINUTE;
    private static final ConditionFactory SOON =
            await().atMost(Duration.ofMinutes(1)).pollInterval(Duration.ofMillis(250));

    /** Its documents come only after the kill, so until then its records are in a spool. */
    private static final int LATE_MINUTE = 4;

    /** Its documents are there twice, so a record that is read again has a second one that it must not take. */
    private static final int DOUBLED_MINUTE = 5;

    private static final int MINUTE_OF_THE_KILL = 8;

    @TempDir
    Path folder;

    private final ElasticsearchServer elasticsearch = ElasticsearchServer.shared();
    private final String prefix = ElasticsearchServer.newPrefix();
    private final FlowWriter openNms = new FlowWriter(elasticsearch, prefix);

    @Test
    void everyRecordArrivesOnceAndPathsAreWhole() throws Exception {
        try (KafkaBroker broker = new KafkaBroker(folder.resolve("kafka"));
                Minion minion = new Minion(broker, TOPIC);
                Distribution victim = instance("victim", broker, "PLAIN");
                Distribution survivor = instance("survivor", broker, "SCRAM-SHA-512")) {
            broker.createTopic(TOPIC, Traffic.NODES.size());
            victim.launch();
            survivor.launch();
            awaitPartitions(victim, 2);
            awaitPartitions(survivor, 2);
            Traffic traffic = new Traffic(minion, openNms);

            for (int minute = 0; minute < MINUTE_OF_THE_KILL; minute++) {
                broker.compress(TOPIC, CODECS.get(minute % CODECS.size()));
                int copies = minute == LATE_MINUTE ? 0 : minute == DOUBLED_MINUTE ? 2 : 1;
                for (int copy = 0; copy < copies; copy++) {
                    traffic.writeDocuments(minute);
                }
                traffic.send(minute);
            }
            long half = Traffic.RECORDS_A_MINUTE / 2;
            SOON.untilAsserted(() -> {
                assertThat(victim.count("enrichedRecords")).isEqualTo((MINUTE_OF_THE_KILL - 1) * half);
                assertThat(victim.count("enrichmentWaitingRecords")).isEqualTo(half);
            });

            assertOneOfThemRaisesAnAlarm(victim, survivor);

            Callable<?> otherChunks = traffic.sendFirstChunks(MINUTE_OF_THE_KILL);
            traffic.send(MINUTE_OF_THE_KILL + 1);
            victim.kill();
            otherChunks.call();
            for (int minute = MINUTE_OF_THE_KILL + 2; minute < Traffic.MINUTES; minute++) {
                traffic.send(minute);
            }
            traffic.writeDocuments(LATE_MINUTE);
            IntStream.range(MINUTE_OF_THE_KILL, Traffic.MINUTES).forEach(traffic::writeDocuments);

            awaitPartitions(survivor, 4);
            SOON.untilAsserted(() -> assertThat(broker.committed("pathdelay")).isEqualTo(minion.sent()));
            assertEachRecordIsStoredOnceAndOnOneDocument();
            assertThePathIsWhole(survivor.get("paths?" + traffic.range()).path("paths"));
            assertThat(survivor.count("kafkaIncompleteLogs")).isZero();
            assertThat(survivor.home().resolve("data/log/karaf.log")).content().doesNotContain(KafkaBroker.PASSWORD);
            assertTheConsumerLeavesNothingBehind(survivor);
        }
    }

    private static void assertOneOfThemRaisesAnAlarm(Distribution one, Distribution other) throws IOException {
        SOON.untilAsserted(
                () -> assertThat(one.shell(Distribution.ADMIN, "pathdelay:objective-set gold --mean 1ms --over 1h"))
                        .contains("breached"));
        SOON.until(() -> one.count("alarmsOpen") == 1 && other.count("alarmsOpen") == 1);
        assertThat(one.count("alarmsRaised") + other.count("alarmsRaised")).isEqualTo(1);
    }

    private static void assertTheConsumerLeavesNothingBehind(Distribution instance) throws IOException {
        assertThat(kafkaClasses(instance)).isNotEmpty();
        instance.shell(Distribution.ADMIN, "bundle:uninstall io.pathdelay.kafka; bundle:refresh");
        await().atMost(Duration.ofSeconds(20))
                .untilAsserted(() -> assertThat(kafkaClasses(instance)).isEmpty());
    }

    /** Those with objects that survive a full collection. A class loader that lingers keeps its classes' constants. */
    private static List<String> kafkaClasses(Distribution instance) throws IOException {
        return instance.classHistogram()
                .lines()
                .filter(line -> line.contains("org.apache.kafka."))
                .limit(10)
                .toList();
    }

    private void assertEachRecordIsStoredOnceAndOnOneDocument() {
        String records = "/" + prefix + "pathdelay-records-*";
        elasticsearch.request("POST", records + "/_refresh");
        List<String> stored = elasticsearch
                .request("GET", records + "/_search?size=10000&_source=false")
                .findValuesAsText("_id");
        assertThat(stored.size()).isEqualTo(RECORDS);

        List<? extends JsonNode> documents = openNms.documents();
        List<? extends JsonNode> enriched = documents.stream()
                .filter(document -> document.has("path_delay"))
                .toList();
        assertThat(documents.size()).isEqualTo(RECORDS + Traffic.RECORDS_A_MINUTE);
        assertThat(enriched.stream()
                        .map(document -> document.at("/path_delay/record_id").asText())
                        .sorted()
                        .toList())
                .isEqualTo(stored.stream().distinct().sorted().toList())
                .hasSize(RECORDS);
        assertThat(enriched)
                .allMatch(document -> document.at("/path_delay/mean_us").asInt()
                        == Traffic.CUMULATIVE_MICROS.get(
                                Traffic.NODES.indexOf(document.path("host").asText())));
    }

    private static void assertThePathIsWhole(JsonNode paths) {
        assertThat(paths).hasSize(1);
        List<JsonNode> hops = paths.at("/0/hops").valueStream().toList();
        assertThat(hops).map(hop -> hop.path("node").asText()).isEqualTo(Traffic.NODES);
        assertThat(hops).map(hop -> hop.path("hopMicros").asInt(-1)).containsExactly(-1, 1000, 500, 3000);
    }

    private static void awaitPartitions(Distribution instance, int partitions) {
        Path log = instance.home().resolve("data/log/karaf.log");
        SOON.ignoreExceptions()
                .failFast(
                        "a bundle has failed; see " + log,
                        () -> Files.exists(log)
                                && Files.readString(log, StandardCharsets.ISO_8859_1)
                                        .contains("Unable to start container"))
                .untilAsserted(() -> assertThat(instance.count("kafkaPartitions"))
                        .as(
                                "%s",
                                instance.get("status")
                                        .path("parts")
                                        .valueStream()
                                        .filter(part ->
                                                !part.path("state").asText().equals("ok"))
                                        .toList())
                        .isEqualTo(partitions));
    }

    private Distribution instance(String name, KafkaBroker broker, String mechanism) throws IOException {
        Distribution instance = new Distribution(folder.resolve(name))
                .javaOptions("-Xmx384m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:SoftRefLRUPolicyMSPerMB=0")
                .configure("io.pathdelay.elasticsearch.cfg", "elasticsearch.url", elasticsearch.url())
                .configure("io.pathdelay.elasticsearch.cfg", "elasticsearch.index.prefix", prefix)
                .configure("io.pathdelay.analysis.cfg", "alarms.period", "1s")
                .configure("io.pathdelay.kafka.cfg", "kafka.servers", broker.secureAddress())
                .configure("io.pathdelay.kafka.cfg", "kafka.client.file", "kafka.properties");
        Files.writeString(
                instance.home().resolve("etc/kafka.properties"),
                broker.login(mechanism, KafkaBroker.PASSWORD) + "session.timeout.ms=6000\nheartbeat.interval.ms=500\n");
        Path features = instance.home().resolve("etc/org.apache.karaf.features.cfg");
        Files.writeString(
                features,
                Files.readString(features)
                        .replaceFirst("pathdelay-standalone[^,\\s]*", "pathdelay-server, pathdelay-kafka"));
        return instance;
    }
}
