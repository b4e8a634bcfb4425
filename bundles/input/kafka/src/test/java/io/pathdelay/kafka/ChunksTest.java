package io.pathdelay.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.text.Text;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChunksTest {
    private static final TopicPartition FIRST = new TopicPartition("flows", 0);
    private static final TopicPartition SECOND = new TopicPartition("flows", 1);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final MemoryMonitor monitor = new MemoryMonitor();
    private final Chunks chunks = new Chunks(monitor.totals());
    private long offset;

    /** "a1" is chunk 1 of the three of log a. */
    @ParameterizedTest
    @CsvSource({
        "a0 a1 a2,          a0a1a2,        0",
        "a0 a1 a1 a2 a2,    a0a1a2,        2",
        "a0 a1 a0 a1 a2,    a0a1a2,        2",
        "a0 a2 a1,          a0a1a2,        0",
        "a0 b0 b1 a1 b2 a2, b0b1b2 a0a1a2, 0",
        "a1 a2 b0 b1 b2,    b0b1b2,        2"
    })
    void chunksAreJoined(String arrivals, String logs, long spare) {
        assertThat(add(FIRST, arrivals)).isEqualTo(logs);
        assertThat(monitor.report().count("kafkaSpareChunks")).isEqualTo(spare);
        assertThat(chunks.firstOpen(FIRST)).isEmpty();
    }

    @Test
    void aRestartOnAnotherPartitionLeavesAnIncompleteLogUntilItsTimeIsUp() {
        add(FIRST, "b0 b1 b2 a0 a1");
        assertThat(add(SECOND, "a0 a1 a2")).isEqualTo("a0a1a2");
        chunks.waited(9999, TIMEOUT);
        add(FIRST, "c0");
        assertThat(chunks.firstOpen(FIRST)).hasValue(3);
        assertThat(chunks.firstOpen(SECOND)).isEmpty();

        chunks.waited(1, TIMEOUT);
        assertThat(chunks.firstOpen(FIRST)).hasValue(8);
        assertThat(monitor.report().count("kafkaIncompleteLogs")).isEqualTo(1);

        chunks.forget(FIRST);
        assertThat(chunks.firstOpen(FIRST)).isEmpty();
        assertThat(monitor.report().count("kafkaIncompleteLogs")).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1003, 1, 3", "70, 1048576, 7"})
    void theOldestGivesWayAtEachBound(int logs, int bytes, int givenUp) {
        byte[] content = new byte[bytes];
        IntStream.range(0, logs).forEach(i -> chunks.add(FIRST, i, new SinkMessage("log" + i, content, 0, 2)));

        assertThat(monitor.report().count("kafkaIncompleteLogs")).isEqualTo(givenUp);
        assertThat(chunks.firstOpen(FIRST)).hasValue(givenUp);
    }

    private String add(TopicPartition partition, String arrivals) {
        return Text.items(arrivals).stream()
                .map(name -> new SinkMessage(
                        name.substring(0, 1), name.getBytes(StandardCharsets.UTF_8), name.charAt(1) - '0', 3))
                .flatMap(message -> chunks.add(partition, offset++, message).stream())
                .map(log -> new String(log, StandardCharsets.UTF_8))
                .collect(Collectors.joining(" "));
    }
}
