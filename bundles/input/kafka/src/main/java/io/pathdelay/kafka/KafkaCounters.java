package io.pathdelay.kafka;

import io.pathdelay.core.status.Counter;
import java.util.List;

/** What is counted of Kafka's messages. The flow messages in them are counted as the adapter's are. */
final class KafkaCounters {
    static final Counter MESSAGES = Counter.of("kafkaMessages", "Messages read from Kafka, each chunk being one");
    static final Counter LOGS = Counter.of("kafkaLogs", "Batches of flow messages read from Kafka");
    static final Counter SPARE_CHUNKS = Counter.of(
            "kafkaSpareChunks", "Chunks that were repeats, or the end of a batch that began before the reading did");
    static final Counter INCOMPLETE = Counter.problem(
            "kafkaIncompleteLogs",
            "Batches whose chunks never all came; a Minion stopped in the middle, or sent the batch again to another partition");
    static final Counter MALFORMED = Counter.problem(
            "kafkaMalformedMessages",
            "Kafka messages that hold no batch of flow messages; the log has their offsets. Check kafka.topics");
    static final Counter EXPIRED = Counter.problem(
            "kafkaExpiredMessages",
            "Messages that Kafka deleted before they were done with; raise the topic's retention, or add instances");

    static final List<Counter> ALL = List.of(MESSAGES, LOGS, SPARE_CHUNKS, INCOMPLETE, MALFORMED, EXPIRED);

    private KafkaCounters() {}
}
