package io.pathdelay.store.elasticsearch;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.PackedTotals;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The totals of the records that this writer is storing. Elasticsearch has no transactions, so they stay exact thus:
 *
 * <ol>
 *   <li>The batch's documents are stored, marked open, before any record is sent.
 *   <li>Only a record that Elasticsearch reports as created is added. The documents are rewritten as the totals grow.
 *   <li>They are closed only if every reply was clear. Otherwise, and after a crash, {@link BatchRecount} takes over.
 * </ol>
 *
 * <p>Not thread-safe.
 */
final class OpenBatch {
    /** No record is sent under a batch that is older. */
    static final Duration LONGEST = Duration.ofMinutes(5);

    private static final Duration IDLE = Duration.ofSeconds(30);

    /** These bound its memory, its documents and a recount. */
    private static final int MAX_POINTS = 250_000;

    private static final int MAX_RECORDS = 1_000_000;

    /** A level is saved every second, or less often once that would write more than this. */
    private static final long SAVED_BYTES_A_SECOND = 200_000;

    private static final long LONGEST_SAVE_SECONDS = 20;

    private record Saved(TotalsIndex.Version version, long records, long nextNanos) {}

    private final TotalsIndex index;
    private final BatchName name;
    private final PackedTotals totals = new PackedTotals();
    private final Map<TotalsLevel, Saved> saved = new EnumMap<>(TotalsLevel.class);
    private long records;
    private Instant lastUsed;
    private boolean doubtful;
    private boolean abandoned;

    private OpenBatch(TotalsIndex index, BatchName name) {
        this.index = index;
        this.name = name;
        this.lastUsed = name.openedAt();
    }

    static OpenBatch open(TotalsIndex index, Instant now, @Nullable String importId) throws StoreException {
        index.require();
        OpenBatch batch = new OpenBatch(index, BatchName.random(now, importId));
        for (TotalsLevel level : TotalsLevel.values()) {
            batch.save(level, true, now);
        }
        if (batch.abandoned) {
            throw new StoreException("Elasticsearch's reply to a write of totals was lost");
        }
        return batch;
    }

    BatchName name() {
        return name;
    }

    /** False once the prefix has changed, or the index has been deleted. */
    boolean isIn(TotalsIndex current) {
        return current.exists() && current.name().equals(index.name());
    }

    void add(DelayRecord record, Instant now) {
        totals.add(record);
        records++;
        lastUsed = now;
    }

    /** Notes that records may have been stored under its name without being added. */
    void doubt() {
        doubtful = true;
    }

    boolean isDoubtful() {
        return doubtful;
    }

    /** Ends it early, so that what it lacks is soon counted. */
    void abandon() {
        doubtful = true;
        abandoned = true;
    }

    boolean isOver(Instant now) {
        return abandoned
                || Duration.between(name.openedAt(), now).abs().compareTo(LONGEST) >= 0
                || now.isAfter(lastUsed.plus(IDLE))
                || records >= MAX_RECORDS
                || totals.points() >= MAX_POINTS;
    }

    /** Saves the levels that have changed and are due. */
    void saveChanges(Instant now) throws StoreException {
        for (TotalsLevel level : TotalsLevel.values()) {
            Saved last = requireNonNull(saved.get(level));
            if (last.records() < records && (last.records() == 0 || System.nanoTime() - last.nextNanos() >= 0)) {
                save(level, true, now);
            }
        }
    }

    void end(Instant now) throws StoreException {
        for (TotalsLevel level : TotalsLevel.values()) {
            save(level, doubtful, now);
        }
    }

    private void save(TotalsLevel level, boolean open, Instant now) throws StoreException {
        ObjectNode document = name.document(level, totals, records, open, now);
        Saved last = saved.get(level);
        Optional<TotalsIndex.Version> version =
                index.put(name.idOf(level), last == null ? TotalsIndex.Version.ABSENT : last.version(), document);
        if (version.isEmpty()) {
            // A recount has taken it over, or the reply to an earlier save was lost.
            abandon();
            return;
        }
        long seconds = Math.min(
                LONGEST_SAVE_SECONDS, 1 + document.path(TotalsDocument.BYTES).asLong() / SAVED_BYTES_A_SECOND);
        saved.put(level, new Saved(version.get(), records, System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds)));
    }
}
