package io.pathdelay.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.pipeline.Receipt;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.testkit.kafka.KafkaBroker;
import io.pathdelay.testkit.kafka.Minion;
import io.pathdelay.testkit.opennms.Proto;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.Security;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a real broker, which each test has a topic and a group on. */
@Tag("slow")
class BrokerTest {
    private static final ConditionFactory SOON = await().atMost(Duration.ofSeconds(30));
    private static final AtomicInteger NAMES = new AtomicInteger();
    private static KafkaBroker broker;
    private static Path brokerFolder;

    @TempDir
    Path etc;

    private final String group = "group" + NAMES.incrementAndGet();
    private final String topic = "OpenNMS.Sink.Telemetry-" + group;
    private final Minion minion = new Minion(broker, topic);

    @BeforeAll
    static void startBroker(@TempDir Path folder) throws Exception {
        brokerFolder = folder;
        broker = new KafkaBroker(folder);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @AfterEach
    void stopMinion() {
        minion.close();
    }

    @Test
    void everyCodecIsReadWithoutNativeCode() throws Exception {
        List<String> topics = new ArrayList<>();
        for (String codec : List.of("gzip", "lz4", "snappy", "zstd")) {
            broker.createTopic(topic + codec, 1);
            broker.compress(topic + codec, codec);
            try (Minion sender = new Minion(broker, topic + codec)) {
                sender.send(0, Minion.chunks(Instance.log(1000 * topics.size(), 1000 * topics.size() + 1000), 2));
            }
            topics.add(topic + codec);
        }
        try (Instance plugin = new Instance(
                etc,
                "kafka.servers=" + broker.address() + "\nkafka.group=" + group + "\nkafka.topics="
                        + String.join(",", topics))) {
            SOON.untilAsserted(() -> assertThat(plugin.stored.size())
                    .as(plugin.status().summary())
                    .isEqualTo(4000));
            assertThat(plugin.storedPorts().stream().sorted().toList())
                    .isEqualTo(IntStream.range(0, 4000).boxed().toList());
            assertThat(plugin.stored)
                    .allMatch(record -> record.delay().stats().meanMicros().intValue() == 1000);
        }
    }

    @Test
    void zstdIsReadAtALevelThatDeclaresALargeWindow() throws Exception {
        createTopic();
        broker.configure(topic, "compression.zstd.level", "20");
        broker.compress(topic, "zstd");
        send(0, 1000);
        try (Instance plugin = start("")) {
            awaitAllCommitted();
            assertThat(plugin.stored).hasSize(1000);
        }
    }

    @Test
    void whatCameBeforeAnUnreadableBatchIsCommittedAndNotDeliveredAgain() throws Exception {
        createTopic();
        send(0, 10);
        send(10, 20);
        damageLastBatch();
        try (Instance plugin = start("")) {
            SOON.until(() -> plugin.status().summary().contains("trying again"));
            assertThat(plugin.status().state()).isEqualTo(PartStatus.State.FAULT);
            assertThat(broker.committed(group)).isEqualTo(1);
            assertThat(plugin.stored).hasSize(10);
        }
    }

    @Test
    void poisonIsPassedButAnIncompleteLogIsNot() throws Exception {
        createTopic();
        List<byte[]> open = Minion.chunks(Instance.log(0, 10), 2);
        byte[] noLog =
                new Proto().text(1, "id").text(2, "nonsense").number(4, 1).toBytes();
        minion.send(0, Arrays.asList(null, new byte[] {-1, -1}, noLog, open.get(0)));
        send(10, 20);
        try (Instance plugin = start("")) {
            SOON.until(() -> plugin.stored.size() == 10 && plugin.gauge("kafkaUncommittedMessages") == 2);
            assertThat(plugin.count("kafkaMalformedMessages")).isEqualTo(3);
        }
        assertThat(broker.committed(group)).isEqualTo(3);

        minion.send(
                0, List.of(open.get(1), Minion.chunks(Instance.log(20, 30), 2).get(0)));
        try (Instance next = start("kafka.chunk.timeout=1s")) {
            awaitAllCommitted();
            assertThat(next.storedPorts()).hasSize(20).allMatch(port -> port < 20);
            assertThat(next.count("kafkaIncompleteLogs")).isEqualTo(1);
        }
    }

    @Test
    void whatTheEnrichmentStillHoldsIsNotCommittedAndIsReadAgainIfLost() throws Exception {
        createTopic();
        try (Instance plugin = start("")) {
            plugin.enrichment = Receipt.State.PENDING;
            send(0, 10);
            SOON.until(() -> plugin.stored.size() == 10 && plugin.gauge("kafkaUncommittedMessages") == 1);
            plugin.enrichment = Receipt.State.LOST;
            plugin.awaitSummary("read again");
            assertThat(broker.committed(group)).isZero();

            plugin.enrichment = Receipt.State.DONE;
            // Any change ends the pause before the next try.
            plugin.core.configuration().set("kafka.backfill", "1s");
            awaitAllCommitted();
            assertThat(plugin.stored).hasSize(20);
        }
    }

    @Test
    void aStoreThatIsDownPausesTheReading() throws Exception {
        createTopic();
        Files.writeString(etc.resolve("io.pathdelay.core.cfg"), "queue.records=1000");
        try (Instance plugin = start("max.poll.records=2", broker.address(), "")) {
            plugin.storeIsDown = true;
            for (int from = 0; from < 6000; from += 300) {
                send(from, from + 300);
            }
            SOON.until(() -> plugin.status().summary().contains("Paused")
                    && plugin.gauge("kafkaLagMessages") + plugin.count("kafkaMessages") == 20);
            assertThat(plugin.gauge("kafkaLagMessages")).isGreaterThanOrEqualTo(17);
            assertThat(broker.committed(group)).isZero();

            plugin.storeIsDown = false;
            awaitAllCommitted();
            assertThat(plugin.storedPorts())
                    .isEqualTo(IntStream.range(0, 6000).boxed().toList());
            assertThat(plugin.count("storedRecords")).isEqualTo(plugin.count("delayRecords"));
        }
    }

    @Test
    void messagesThatKafkaDeletedUnreadAreCounted() throws Exception {
        createTopic();
        send(0, 1);
        try (Instance plugin = start("")) {
            awaitAllCommitted();
            plugin.storeIsShared = false;
            plugin.awaitSummary("until the Elasticsearch store runs");
            SOON.until(() -> plugin.gauge("kafkaPartitions") < 0);
            for (int port = 1; port < 5; port++) {
                send(port, port + 1);
            }
            broker.admin()
                    .deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(4)))
                    .all()
                    .get();

            plugin.storeIsShared = true;
            awaitAllCommitted();
            assertThat(plugin.storedPorts()).containsExactly(0, 4);
            assertThat(plugin.count("kafkaExpiredMessages")).isEqualTo(3);
        }
    }

    @Test
    void aMissingTopicOrBrokerIsNamed() throws Exception {
        try (Instance plugin = start("")) {
            plugin.awaitSummary("no topic " + topic);
            try (ServerSocket silent = new ServerSocket(0, 10, InetAddress.getLoopbackAddress())) {
                plugin.core.configuration().set("kafka.servers", "127.0.0.1:" + silent.getLocalPort());
                plugin.awaitSummary("No reply from Kafka");
                assertThat(plugin.status().gauges()).isEmpty();
            }
        }
    }

    @Test
    void saslOverTlsWorksShowsNoSecretAndLeavesNothingBehind() throws Exception {
        createTopic();
        List<Object> before = footprint();
        String unquoted = broker.login("PLAIN", "x").replace("\"x\"", "two secret");
        try (Instance plugin = start(unquoted, broker.secureAddress(), "")) {
            plugin.awaitSummary("sasl.jaas.config is missing or malformed");
            assertThat(plugin.status().summary()).doesNotContain("secret");

            Files.writeString(etc.resolve("client.properties"), broker.login("SCRAM-SHA-512", "wrong secret"));
            plugin.awaitSummary("Authentication failed");
            assertThat(plugin.status().state()).isEqualTo(PartStatus.State.FAULT);
            assertThat(plugin.status().summary()).doesNotContain("secret");

            for (String mechanism : List.of("SCRAM-SHA-512", "PLAIN")) {
                Files.writeString(etc.resolve("client.properties"), broker.login(mechanism, KafkaBroker.PASSWORD));
                send(0, 5);
                awaitAllCommitted();
            }
            assertThat(footprint()).isNotEqualTo(before);
        }
        assertThat(footprint()).isEqualTo(before);
    }

    private static List<Object> footprint() throws Exception {
        return List.of(
                List.of(Security.getProviders()),
                ManagementFactory.getPlatformMBeanServer().queryNames(new ObjectName("kafka.consumer:*"), null),
                Thread.getAllStackTraces().keySet().stream()
                        .map(Thread::getName)
                        .filter(name -> name.contains("kafka"))
                        .sorted()
                        .toList());
    }

    private void damageLastBatch() throws IOException {
        try (Stream<Path> files = Files.walk(brokerFolder)) {
            Path log = files.filter(file -> file.endsWith(topic + "-0/00000000000000000000.log"))
                    .findFirst()
                    .orElseThrow();
            try (FileChannel channel = FileChannel.open(log, StandardOpenOption.WRITE)) {
                channel.write(ByteBuffer.wrap(new byte[] {1, 2, 3, 4}), channel.size() - 20);
            }
        }
    }

    private void createTopic() throws Exception {
        broker.createTopic(topic, 1);
    }

    private void send(int fromPort, int toPort) throws Exception {
        minion.send(0, Minion.chunks(Instance.log(fromPort, toPort), 1));
    }

    private void awaitAllCommitted() {
        SOON.untilAsserted(() -> assertThat(broker.committed(group)).isEqualTo(minion.sent()));
    }

    private Instance start(String settings) throws IOException {
        return start("", broker.address(), settings);
    }

    private Instance start(String client, String server, String settings) throws IOException {
        Files.writeString(etc.resolve("client.properties"), client);
        return new Instance(
                etc,
                "kafka.client.file=client.properties\nkafka.servers=%s\nkafka.topics=%s\nkafka.group=%s\n%s"
                        .formatted(server, topic, group, settings));
    }
}
