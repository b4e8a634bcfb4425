package io.pathdelay.testkit.kafka;

import io.pathdelay.testkit.opennms.MessageLog;
import io.pathdelay.testkit.opennms.Proto;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Writes to a Sink topic as a Minion does, but to the partition that the test chooses. */
public final class Minion implements AutoCloseable {
    private final KafkaProducer<byte[], byte[]> producer;
    private final String topic;
    private long sent;

    public Minion(KafkaBroker broker, String topic) {
        this.topic = topic;
        producer = new KafkaProducer<>(
                Map.of(
                        "bootstrap.servers",
                        broker.address(),
                        "metric.reporters",
                        "",
                        "enable.metrics.push",
                        "false",
                        "linger.ms",
                        "0"),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** The log as so many Sink messages that share an id. */
    public static List<byte[]> chunks(MessageLog log, int count) {
        byte[] content = log.toBytes();
        String id = UUID.randomUUID().toString();
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    Proto chunk = new Proto()
                            .text(1, id)
                            .bytes(
                                    2,
                                    Arrays.copyOfRange(
                                            content, content.length * i / count, content.length * (i + 1) / count))
                            .number(4, count);
                    // Proto3 leaves a zero out.
                    return (i == 0 ? chunk : chunk.number(3, i)).toBytes();
                })
                .toList();
    }

    /** Returns once the broker has them. */
    public void send(int partition, List<byte[]> values) throws InterruptedException, ExecutionException {
        for (byte[] value : values) {
            producer.send(new ProducerRecord<>(topic, partition, null, value)).get();
            sent++;
        }
    }

    /** How many Kafka messages it has written. */
    public long sent() {
        return sent;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
