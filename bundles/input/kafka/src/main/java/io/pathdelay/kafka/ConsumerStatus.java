package io.pathdelay.kafka;

import io.pathdelay.core.status.PartStatus;
import java.util.Map;

/** What the consumer last knew of itself. Its thread writes, and any thread reads. */
final class ConsumerStatus {
    private volatile PartStatus.State state = PartStatus.State.WARNING;
    private volatile String summary = "Not started; see the state of the configuration";
    private volatile Map<String, Long> gauges = Map.of();

    void say(PartStatus.State newState, String newSummary) {
        state = newState;
        summary = newSummary;
    }

    void figures(long partitions, long lag, long uncommitted) {
        gauges =
                Map.of("kafkaPartitions", partitions, "kafkaLagMessages", lag, "kafkaUncommittedMessages", uncommitted);
    }

    /** An unknown lag must not look like none. */
    void noFigures() {
        gauges = Map.of();
    }

    PartStatus status() {
        return new PartStatus("kafka", state, summary, gauges);
    }
}
