package io.pathdelay.kafka;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.AcknowledgedInput;
import io.pathdelay.core.pipeline.Receipt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Takes this instance's messages through the pipeline as fast as that has room, and knows what may be committed. */
final class Partitions {
    private static final int RECORDS_AT_ONCE = 5000;

    /** Some 30 MB. */
    private static final int MAX_CHECKPOINTS = 200_000;

    private final AcknowledgedInput input;
    private final Decoder decoder;
    private final Chunks chunks;
    private final Map<TopicPartition, Progress> progress = new HashMap<>();

    /** At most one poll's messages, because nothing is fetched while any is left. */
    private final Deque<ConsumerRecord<byte[], byte[]>> fetched = new ArrayDeque<>();

    Partitions(AcknowledgedInput input, Decoder decoder, Chunks chunks) {
        this.input = input;
        this.decoder = decoder;
        this.chunks = chunks;
    }

    void add(Iterable<ConsumerRecord<byte[], byte[]>> messages) {
        messages.forEach(fetched::add);
    }

    /** Submits what there is room for, and says whether more may be fetched. */
    boolean feed() {
        while (!fetched.isEmpty() && hasRoom()) {
            feedSome(partitionOf(fetched.element()));
        }
        return fetched.isEmpty() && hasRoom();
    }

    /** Starts a partition afresh. Even with no message to read, that offset gets committed. */
    void startAt(TopicPartition partition, long offset) {
        forget(partition);
        progress.put(partition, new Progress(offset));
    }

    void forget(TopicPartition partition) {
        progress.remove(partition);
        chunks.forget(partition);
        fetched.removeIf(message -> partitionOf(message).equals(partition));
    }

    /** Throws {@link Progress.LostException} if some records must be read again. */
    Map<TopicPartition, OffsetAndMetadata> toCommit() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        progress.forEach((partition, reached) -> {
            // An incomplete log may have been given up on since the last message.
            reached.reached(reached.next(), chunks.firstOpen(partition), Receipt.State.DONE);
            reached.toCommit().ifPresent(offset -> offsets.put(partition, new OffsetAndMetadata(offset)));
        });
        return offsets;
    }

    void committed(Map<TopicPartition, OffsetAndMetadata> offsets) {
        offsets.forEach((partition, offset) ->
                Optional.ofNullable(progress.get(partition)).ifPresent(reached -> reached.committed(offset.offset())));
    }

    /** Whether some of what has been fetched is still on its way. */
    boolean hasUnfinished() {
        return !fetched.isEmpty() || progress.values().stream().anyMatch(reached -> reached.checkpoints() > 0);
    }

    long unfed() {
        return fetched.size();
    }

    long uncommitted() {
        return progress.values().stream().mapToLong(Progress::uncommitted).sum();
    }

    private void feedSome(TopicPartition partition) {
        Progress reached = progress.computeIfAbsent(
                partition, key -> new Progress(fetched.element().offset()));
        List<DelayRecord> records = new ArrayList<>();
        long next = reached.next();
        while (records.size() < RECORDS_AT_ONCE
                && !fetched.isEmpty()
                && partitionOf(fetched.element()).equals(partition)) {
            ConsumerRecord<byte[], byte[]> message = fetched.remove();
            records.addAll(decoder.decode(partition, message.offset(), message.value(), chunks));
            next = message.offset() + 1;
        }
        reached.reached(next, chunks.firstOpen(partition), input.submit(records));
    }

    private boolean hasRoom() {
        return input.hasRoom()
                && progress.values().stream().mapToInt(Progress::checkpoints).sum() < MAX_CHECKPOINTS;
    }

    private static TopicPartition partitionOf(ConsumerRecord<?, ?> message) {
        return new TopicPartition(message.topic(), message.partition());
    }
}
