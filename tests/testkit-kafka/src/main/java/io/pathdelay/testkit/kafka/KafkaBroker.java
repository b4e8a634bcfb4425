package io.pathdelay.testkit.kafka;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import io.pathdelay.testkit.Ports;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;

/** One broker in KRaft mode on free loopback ports: one open, and one that asks for SASL over TLS. */
public final class KafkaBroker implements AutoCloseable {
    public static final String USER = "pathdelay";
    public static final String PASSWORD = "a-test-password";

    private static final String SETTINGS = """
            process.roles=broker,controller
            node.id=1
            listeners=PLAINTEXT://127.0.0.1:%1$d,SASL_SSL://127.0.0.1:%2$d,CONTROLLER://127.0.0.1:%3$d
            controller.quorum.voters=1@127.0.0.1:%3$d
            controller.listener.names=CONTROLLER
            listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
            log.dirs=%4$s/data
            auto.create.topics.enable=false
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            group.initial.rebalance.delay.ms=0
            group.min.session.timeout.ms=1000
            log.cleaner.dedupe.buffer.size=2000000
            ssl.keystore.type=PKCS12
            ssl.keystore.location=%4$s/broker.p12
            ssl.keystore.password=%6$s
            sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-512
            listener.name.sasl_ssl.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required user_%5$s="%6$s";
            listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;
            """;

    private final int openPort = Ports.free();
    private final int securePort = Ports.free();
    private final Path folder;
    private final Process process;
    private final Admin admin;

    /** Returns once the broker answers. */
    public KafkaBroker(Path folder) throws IOException, InterruptedException, ExecutionException {
        this.folder = Files.createDirectories(folder);
        createKey();
        Path settings = Files.writeString(
                folder.resolve("server.properties"),
                SETTINGS.formatted(openPort, securePort, Ports.free(), folder, USER, PASSWORD));
        process = launch(
                "java",
                "-Xmx384m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                classPath(),
                BrokerMain.class.getName(),
                settings.toString(),
                Uuid.randomUuid().toString());
        await("Kafka")
                .atMost(Duration.ofMinutes(2))
                .until(() -> log().contains("Kafka Server started") || !process.isAlive());
        if (!process.isAlive()) {
            throw new IOException("Kafka did not start:\n" + log());
        }
        admin = Admin.create(Map.of("bootstrap.servers", address(), "metric.reporters", ""));
        admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                        USER, new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096), PASSWORD)))
                .all()
                .get();
    }

    public String address() {
        return "127.0.0.1:" + openPort;
    }

    public String secureAddress() {
        return "127.0.0.1:" + securePort;
    }

    /** Client properties for {@link #secureAddress}, with the mechanism {@code PLAIN} or {@code SCRAM-SHA-512}. */
    public String login(String mechanism, String password) {
        return """
                security.protocol=SASL_SSL
                ssl.truststore.type=PKCS12
                ssl.truststore.location=%s
                ssl.truststore.password=%s
                sasl.mechanism=%s
                sasl.jaas.config=org.apache.kafka.common.security.%s required username="%s" password="%s";
                """.formatted(
                        folder.resolve("broker.p12"),
                        PASSWORD,
                        mechanism,
                        mechanism.equals("PLAIN") ? "plain.PlainLoginModule" : "scram.ScramLoginModule",
                        USER,
                        password);
    }

    public Admin admin() {
        return admin;
    }

    public void createTopic(String name, int partitions) throws InterruptedException, ExecutionException {
        admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1)))
                .all()
                .get();
    }

    /** From now on the broker itself compresses what it is sent, with the real library for that codec. */
    public void compress(String topic, String codec) throws InterruptedException, ExecutionException {
        configure(topic, "compression.type", codec);
    }

    /** Returns once a setting of the topic is in force. */
    public void configure(String topic, String key, String value) throws InterruptedException, ExecutionException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        ConfigEntry entry = new ConfigEntry(key, value);
        admin.incrementalAlterConfigs(Map.of(resource, List.of(new AlterConfigOp(entry, AlterConfigOp.OpType.SET))))
                .all()
                .get();
        await().ignoreExceptions()
                .until(() -> requireNonNull(admin.describeConfigs(List.of(resource))
                                .all()
                                .get()
                                .get(resource))
                        .get(entry.name())
                        .value()
                        .equals(value));
    }

    /** The sum of the group's committed offsets, which is how many messages it is done with. */
    public long committed(String group) throws InterruptedException, ExecutionException {
        return admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get().values().stream()
                .mapToLong(offset -> offset == null ? 0 : offset.offset())
                .sum();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        process.destroyForcibly().onExit().join();
    }

    private void createKey() throws IOException, InterruptedException {
        Process keytool = launch(
                "keytool",
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=broker",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                "broker.p12",
                "-storepass",
                PASSWORD);
        if (keytool.waitFor() != 0) {
            throw new IOException("keytool failed:\n" + log());
        }
    }

    private Process launch(String... command) throws IOException {
        command[0] = Path.of(System.getProperty("java.home"), "bin", command[0]).toString();
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("broker.log").toFile())
                .start();
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve("broker.log"), StandardCharsets.ISO_8859_1);
    }

    private static String classPath() throws IOException {
        try {
            Path classes = Path.of(KafkaBroker.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            Path list = classes.resolveSibling("broker.classpath");
            if (!Files.exists(list)) {
                throw new IOException(list + " is missing; build the testkit-kafka module without -DskipTests");
            }
            return classes + File.pathSeparator + Files.readString(list).strip();
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
