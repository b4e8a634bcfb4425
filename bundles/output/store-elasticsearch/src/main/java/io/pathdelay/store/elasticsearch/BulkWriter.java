package io.pathdelay.store.elasticsearch;

import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.elasticsearch.Bulk;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores records in bulks, each under an {@link OpenBatch} that keeps their totals. */
final class BulkWriter {
    private static final Logger LOG = LoggerFactory.getLogger(BulkWriter.class);
    private static final int BULK_RECORDS = 5000;

    /** How far a list got before a failure. A busy cluster would never take a long one if each try began anew. */
    private record Progress(List<DelayRecord> records, int done, int refused) {}

    private record Encoded(BatchName batch, List<RecordPlacement.Placed> records, Bulk bulk) {}

    private final Elasticsearch elasticsearch;
    private final Clock clock;
    private final RecordPlacement placement;
    private final @Nullable String importId;
    private final WarningLog warnings = new WarningLog(LOG);
    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable Progress interrupted;
    private @Nullable OpenBatch batch;
    private boolean doubted;

    /** A writer of live records has no import id. */
    BulkWriter(Elasticsearch elasticsearch, Clock clock, RecordPlacement placement, @Nullable String importId) {
        this.elasticsearch = elasticsearch;
        this.clock = clock;
        this.placement = placement;
        this.importId = importId;
    }

    /** Returns how many records were refused for good. */
    @SuppressWarnings("ReferenceEquality") // A retry brings the very same list.
    int write(List<DelayRecord> records) throws StoreException {
        lock.lock();
        try {
            Progress progress =
                    interrupted != null && interrupted.records() == records ? interrupted : new Progress(records, 0, 0);
            Future<Encoded> ahead = null;
            while (progress.done() < records.size()) {
                interrupted = progress;
                elasticsearch.requireDiskSpace();
                Indices indices = Indices.list(elasticsearch);
                OpenBatch current = batchIn(new TotalsIndex(indices));
                Encoded next = ahead == null ? null : resultOf(ahead, current.name());
                Encoded encoded = next == null ? encode(indices, records, progress.done(), current.name()) : next;
                int end = Math.min(records.size(), progress.done() + BULK_RECORDS);
                ahead = end < records.size() ? encodeAhead(records, end, current.name()) : null;
                int refused = addCreated(encoded.records(), send(encoded.bulk(), current), current);
                progress = new Progress(records, end, progress.refused() + refused);
            }
            interrupted = null;
            return progress.refused();
        } finally {
            lock.unlock();
        }
    }

    /** Brings the stored totals up to date, unless a write is under way, which does so itself. */
    void saveTotals() throws StoreException {
        if (lock.tryLock()) {
            try {
                saveOrEnd();
            } finally {
                lock.unlock();
            }
        }
    }

    /** Stores the batch's totals whole, and says whether any batch of this writer has been left to a recount. */
    boolean endBatch() throws StoreException {
        lock.lock();
        try {
            OpenBatch ending = batch;
            // If this fails, the batch stays open in the store and is recounted.
            batch = null;
            if (ending != null) {
                ending.end(clock.instant());
                doubted |= ending.isDoubtful();
            }
            return doubted;
        } finally {
            lock.unlock();
        }
    }

    private void saveOrEnd() throws StoreException {
        if (batch != null && batch.isOver(clock.instant())) {
            endBatch();
        } else if (batch != null && importId == null) {
            batch.saveChanges(clock.instant());
        }
    }

    private Encoded encode(Indices indices, List<DelayRecord> all, int from, BatchName name) throws StoreException {
        int to = Math.min(all.size(), from + BULK_RECORDS);
        List<RecordPlacement.Placed> records = importId == null
                ? placement.ofLive(indices, all.subList(from, to), clock.instant())
                : placement.ofImport(indices, importId, all, from, to, clock.instant());
        Bulk bulk = new Bulk();
        records.forEach(placed ->
                bulk.create(placed.index(), placed.id(), json -> RecordDocument.write(json, placed.record(), name)));
        return new Encoded(name, records, bulk);
    }

    /** Gets the next bulk ready while Elasticsearch works on this one. Only one is ever under way. */
    private Future<Encoded> encodeAhead(List<DelayRecord> all, int from, BatchName name) {
        FutureTask<Encoded> task = new FutureTask<>(() -> encode(Indices.list(elasticsearch), all, from, name));
        Threads.start("store-encoder", task);
        return task;
    }

    /** Null if it is of no use, because its batch has ended or it failed. Doing it again then shows the cause. */
    private static @Nullable Encoded resultOf(Future<Encoded> ahead, BatchName name) throws StoreException {
        try {
            Encoded encoded = ahead.get();
            return encoded.batch().equals(name) ? encoded : null;
        } catch (ExecutionException e) {
            return null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoreException("Interrupted while writing records", e);
        }
    }

    private OpenBatch batchIn(TotalsIndex index) throws StoreException {
        if (batch != null && !batch.isIn(index)) {
            batch = null;
        }
        saveOrEnd();
        if (batch == null) {
            batch = OpenBatch.open(index, clock.instant(), importId);
        }
        return batch;
    }

    private List<Bulk.Result> send(Bulk bulk, OpenBatch current) throws StoreException {
        try {
            return elasticsearch.send(bulk);
        } catch (ElasticsearchException e) {
            // A busy cluster has stored nothing, unless another node was tried first. After other errors, who knows.
            if (e.status() == 429) {
                current.doubt();
            } else {
                current.abandon();
            }
            throw e;
        }
    }

    /** Adds the records that were created to the totals, also if others failed, and returns how many were refused. */
    private int addCreated(List<RecordPlacement.Placed> records, List<Bulk.Result> results, OpenBatch current)
            throws StoreException {
        Instant now = clock.instant();
        int refused = 0;
        Bulk.Result failure = null;
        for (int i = 0; i < results.size(); i++) {
            Bulk.Result result = results.get(i);
            if (result.succeeded()) {
                current.add(records.get(i).record(), now);
                continue;
            }
            // Usually another delivery has stored it, but it may be this one, if the request was sent to a second node.
            current.doubt();
            if (result.type().equals("strict_dynamic_mapping_exception")) {
                placement.checkMappingsAgain();
                failure = result;
            } else if (result.malformed()) {
                refused++;
                warnings.warn("Elasticsearch refused a delay record: " + result.cause());
            } else if (!result.conflicted()) {
                failure = result;
            }
        }
        if (failure != null) {
            throw new StoreException("Elasticsearch cannot take records now: " + failure.cause());
        }
        return refused;
    }
}
