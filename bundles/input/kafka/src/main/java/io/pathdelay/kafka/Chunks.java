package io.pathdelay.kafka;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.status.Tally;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;

/** Joins the chunks of logs. A sender whose partition changes starts again, so a log is joined within one partition. */
final class Chunks {
    static final int MAX_OPEN = 1000;
    static final long MAX_BYTES = 64 << 20;

    /** What a chunk takes up beside its content. */
    private static final int OVERHEAD_BYTES = 100;

    private record Key(TopicPartition partition, String id) {}

    private record Open(long firstOffset, long sinceMillis, int chunks, SortedMap<Integer, byte[]> contents) {}

    private final Tally tally;

    /** Oldest first. */
    private final Map<Key, Open> open = new LinkedHashMap<>();

    private long bytes;
    private long waitedMillis;

    Chunks(Tally tally) {
        this.tally = tally;
    }

    /** Returns the log if this was all that it lacked. */
    Optional<byte[]> add(TopicPartition partition, long offset, SinkMessage message) {
        if (message.chunks() == 1) {
            return Optional.of(message.content());
        }
        Key key = new Key(partition, message.id());
        if (message.chunk() == 0) {
            open.putIfAbsent(key, new Open(offset, waitedMillis, message.chunks(), new TreeMap<>()));
        }
        Open log = open.get(key);
        if (log != null && log.chunks() != message.chunks()) {
            throw new IllegalArgumentException("it disagrees with an earlier chunk about their number");
        }
        if (log == null || log.contents().putIfAbsent(message.chunk(), message.content()) != null) {
            tally.increment(KafkaCounters.SPARE_CHUNKS);
            return Optional.empty();
        }
        bytes += message.content().length + OVERHEAD_BYTES;
        if (log.contents().size() < log.chunks()) {
            giveUpWhile(oldest -> open.size() > MAX_OPEN || bytes > MAX_BYTES);
            return Optional.empty();
        }
        remove(key);
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        log.contents().values().forEach(joined::writeBytes);
        return Optional.of(joined.toByteArray());
    }

    /** Lets time pass in which missing chunks could have been read, and gives up on the logs that have had enough. */
    void waited(long millis, Duration timeout) {
        waitedMillis += millis;
        giveUpWhile(oldest -> waitedMillis - oldest.sinceMillis() >= timeout.toMillis());
    }

    /** Where the partition's earliest incomplete log starts. */
    OptionalLong firstOpen(TopicPartition partition) {
        return open.entrySet().stream()
                .filter(entry -> entry.getKey().partition().equals(partition))
                .mapToLong(entry -> entry.getValue().firstOffset())
                .findFirst();
    }

    /** Its next reader will meet the same chunks. */
    void forget(TopicPartition partition) {
        open.keySet().stream()
                .filter(key -> key.partition().equals(partition))
                .toList()
                .forEach(this::remove);
    }

    private void giveUpWhile(Predicate<Open> condition) {
        while (!open.isEmpty() && condition.test(open.values().iterator().next())) {
            remove(open.keySet().iterator().next());
            tally.increment(KafkaCounters.INCOMPLETE);
        }
    }

    private void remove(Key key) {
        for (byte[] content : requireNonNull(open.remove(key)).contents().values()) {
            bytes -= content.length + OVERHEAD_BYTES;
        }
    }
}
