package io.pathdelay.kafka;

import io.pathdelay.core.pipeline.AcknowledgedInput;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;

/** One consumer's time in the group, on one thread. After a failure, the next starts from what has been committed. */
final class Session implements ConsumerRebalanceListener, AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long UPKEEP_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Target target;
    private final Report report;
    private final Chunks chunks;
    private final Partitions partitions;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Brokers brokers;
    private boolean joined;
    private boolean flowing;

    Session(Target target, AcknowledgedInput input, Decoder decoder, Tally tally, Report report) {
        this.target = target;
        this.report = report;
        chunks = new Chunks(tally);
        partitions = new Partitions(input, decoder, chunks);
        consumer = new KafkaConsumer<>(target.client().complete(target.servers(), target.group()));
        brokers = new Brokers(consumer, target, tally);
    }

    /** Reads for as long as the condition holds, which is asked about once a second. */
    void run(BooleanSupplier wanted) {
        consumer.subscribe(target.topics(), this);
        while (wanted.getAsBoolean()) {
            try {
                long readingNanos = readForAWhile();
                commit();
                if (survey() && joined) {
                    chunks.waited(TimeUnit.NANOSECONDS.toMillis(readingNanos), target.chunkTimeout());
                }
            } catch (RetriableException e) {
                report.noFigures();
                report.say(
                        PartStatus.State.WARNING,
                        "No reply from Kafka at " + String.join(", ", target.servers())
                                + "; check the address, and security.protocol in kafka.client.file");
            } catch (RuntimeException | LinkageError e) {
                // A log may be joined and not yet submitted, so closing must commit nothing more.
                onPartitionsLost(consumer.assignment());
                throw e;
            }
        }
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> assigned) {
        joined = true;
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
        try {
            commit();
        } catch (RetriableException | Progress.LostException e) {
            // The next reader starts from an earlier offset, which does no harm.
        } finally {
            revoked.forEach(partitions::forget);
        }
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> lost) {
        joined = false;
        lost.forEach(partitions::forget);
    }

    /** Leaves the group, and on the way commits what is done. */
    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Brokers.TIMEOUT));
    }

    /** Returns for how long it was not paused. */
    private long readForAWhile() {
        long reading = 0;
        long start = System.nanoTime();
        for (long now = start; now - start < UPKEEP_NANOS; now = System.nanoTime()) {
            // Polling goes on while paused, or the group would take the partitions away.
            flowing = partitions.feed();
            if (flowing) {
                consumer.resume(consumer.paused());
            } else {
                consumer.pause(consumer.assignment());
            }
            try {
                partitions.add(consumer.poll(POLL));
            } catch (InvalidOffsetException e) {
                startAfresh(e);
            }
            reading += flowing ? System.nanoTime() - now : 0;
        }
        return reading;
    }

    private void startAfresh(InvalidOffsetException failure) {
        brokers.startsAfter(failure).forEach((partition, offset) -> {
            consumer.seek(partition, offset);
            partitions.startAt(partition, offset);
        });
    }

    private void commit() {
        Map<TopicPartition, OffsetAndMetadata> offsets = partitions.toCommit();
        try {
            if (!offsets.isEmpty()) {
                consumer.commitSync(offsets, Brokers.TIMEOUT);
                partitions.committed(offsets);
            }
        } catch (RebalanceInProgressException | CommitFailedException e) {
            // The next poll finds out which partitions are still ours, and those are committed then.
        }
    }

    /** Brings the report up to date, and says whether it could. */
    private boolean survey() {
        long lag;
        try {
            lag = brokers.lag() + partitions.unfed();
        } catch (InvalidOffsetException e) {
            startAfresh(e);
            return false;
        }
        List<String> missing = brokers.missingTopics();
        int assigned = consumer.assignment().size();
        report.figures(assigned, lag, partitions.uncommitted());
        String reading = assigned + " partitions in group " + target.group() + ", " + lag + " messages behind";
        if (!missing.isEmpty()) {
            report.say(
                    PartStatus.State.WARNING,
                    "Kafka has no topic " + String.join(", ", missing)
                            + "; check kafka.topics. Only Minions send flows through Kafka");
        } else if (!joined) {
            report.say(PartStatus.State.WARNING, "Joining the group " + target.group());
        } else if (!flowing) {
            report.say(
                    PartStatus.State.WARNING,
                    "Paused until the store and the enrichment catch up; see their states. " + reading);
        } else {
            report.say(
                    PartStatus.State.OK,
                    assigned == 0 ? "Standing by; other instances have all partitions" : "Reading " + reading);
        }
        return true;
    }
}
