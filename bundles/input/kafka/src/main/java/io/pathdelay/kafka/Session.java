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
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** One consumer's time in the group, on one thread. After a failure, the next starts from what has been committed. */
final class Session implements ConsumerRebalanceListener, AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long UPKEEP_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Subscription subscription;
    private final ConsumerStatus report;
    private final Chunks chunks;
    private final Partitions partitions;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Brokers brokers;
    private boolean joined;
    private boolean flowing;

    /** Ends the session, but only once all that was read before is committed. Else each retry would deliver that again. */
    private @Nullable KafkaException unreadable;

    Session(Subscription subscription, AcknowledgedInput input, Decoder decoder, Tally tally, ConsumerStatus report) {
        this.subscription = subscription;
        this.report = report;
        chunks = new Chunks(tally);
        partitions = new Partitions(input, decoder, chunks);
        consumer = new KafkaConsumer<>(subscription.client().complete(subscription.servers(), subscription.group()));
        brokers = new Brokers(consumer, subscription, tally);
    }

    /** Reads for as long as the condition holds, which is asked about once a second. */
    void run(BooleanSupplier wanted) {
        consumer.subscribe(subscription.topics(), this);
        while (wanted.getAsBoolean()) {
            try {
                long readingNanos = readForAWhile();
                commit();
                if (unreadable != null) {
                    finishBefore(unreadable);
                } else if (survey() && joined) {
                    chunks.waited(TimeUnit.NANOSECONDS.toMillis(readingNanos), subscription.chunkTimeout());
                }
            } catch (RetriableException e) {
                report.noFigures();
                report.say(
                        PartStatus.State.WARNING,
                        "No reply from Kafka at " + String.join(", ", subscription.servers())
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
            flowing = partitions.feed() && unreadable == null;
            if (flowing) {
                consumer.resume(consumer.paused());
            } else {
                consumer.pause(consumer.assignment());
            }
            try {
                partitions.add(consumer.poll(POLL));
            } catch (InvalidOffsetException e) {
                startAfresh(e);
            } catch (KafkaException e) {
                if (e instanceof RetriableException || unreadable != null || !partitions.hasUnfinished()) {
                    throw e;
                }
                unreadable = e;
            }
            reading += flowing ? System.nanoTime() - now : 0;
        }
        return reading;
    }

    private void finishBefore(KafkaException failure) {
        if (!partitions.hasUnfinished()) {
            throw failure;
        }
        report.say(
                PartStatus.State.FAULT,
                "Reading has stopped, and what was read is being finished: " + ClientErrors.describe(failure));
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
        String reading = assigned + " partitions in group " + subscription.group() + ", " + lag + " messages behind";
        if (!missing.isEmpty()) {
            report.say(
                    PartStatus.State.WARNING,
                    "Kafka has no topic " + String.join(", ", missing)
                            + "; check kafka.topics. Only Minions send flows through Kafka");
        } else if (!joined) {
            report.say(PartStatus.State.WARNING, "Joining the group " + subscription.group());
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
