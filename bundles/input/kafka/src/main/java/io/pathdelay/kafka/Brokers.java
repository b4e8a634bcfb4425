package io.pathdelay.kafka;

import io.pathdelay.core.status.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;

/** Questions to the brokers. Each throws Kafka's TimeoutException if none answers. */
record Brokers(Consumer<byte[], byte[]> consumer, Subscription subscription, Tally tally) {
    static final Duration TIMEOUT = Duration.ofSeconds(3);

    /** How many messages of our partitions have yet to be fetched. */
    long lag() {
        return consumer.endOffsets(consumer.assignment(), TIMEOUT).entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey(), TIMEOUT)))
                .sum();
    }

    List<String> missingTopics() {
        if (consumer.assignment().isEmpty()) {
            // What follows may be answered from memory, and would then hide that the brokers are gone.
            consumer.listTopics(TIMEOUT);
        }
        return subscription.topics().stream()
                .filter(topic -> consumer.partitionsFor(topic, TIMEOUT).isEmpty())
                .toList();
    }

    /** Where to go on in partitions that have no offset, or one that the topic does not hold. */
    Map<TopicPartition, Long> startsAfter(InvalidOffsetException failure) {
        Set<TopicPartition> partitions = failure.partitions();
        long since = Instant.now().minus(subscription.backfill()).toEpochMilli();
        // The end comes first, so that a message that arrives between the two questions lies after it.
        Map<TopicPartition, Long> starts = new HashMap<>(consumer.endOffsets(partitions, TIMEOUT));
        Map<TopicPartition, OffsetAndTimestamp> recent = consumer.offsetsForTimes(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> since)), TIMEOUT);
        recent.forEach((partition, found) -> {
            if (found != null) {
                starts.put(partition, found.offset());
            }
        });
        if (failure instanceof OffsetOutOfRangeException outside) {
            consumer.beginningOffsets(partitions, TIMEOUT).forEach((partition, oldest) -> {
                long missed = oldest - outside.offsetOutOfRangePartitions().getOrDefault(partition, oldest);
                if (missed > 0) {
                    tally.add(KafkaCounters.EXPIRED, missed);
                    starts.put(partition, oldest);
                }
            });
        }
        return starts;
    }
}
