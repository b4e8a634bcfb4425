package io.pathdelay.enrichment;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.Receipt;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The spool's batches in the order in which they are due, within a bound. */
final class Backlog implements AutoCloseable {
    private static final int BATCH_RECORDS = 1000;

    /** The least that a batch counts for. It takes a block on disk, and this bounds the entries in memory too. */
    private static final int BLOCK_BYTES = 4096;

    record Entry(long id, Spool.Size size, Schedule schedule) {}

    /** A batch that is being worked on. It stays in the spool until it is settled. */
    record Due(Entry entry, List<DelayRecord> records) {}

    /** What is left of a batch after an attempt, and when that is next due. */
    record Remainder(Entry entry, List<DelayRecord> records, Schedule schedule) {}

    private final Spool spool;
    private final EnrichmentCounters counters;
    private final NavigableSet<Entry> entries = new TreeSet<>(
            Comparator.comparingLong((Entry entry) -> entry.schedule().dueMillis())
                    .thenComparingLong(Entry::id));
    private final Set<Long> inHand = new HashSet<>();

    /** Read without the lock, which is held while the disk syncs. */
    private final NavigableSet<Long> unfinished = new ConcurrentSkipListSet<>();

    private final AtomicLong highestLost = new AtomicLong(-1);
    private final AtomicLong records = new AtomicLong();
    private final AtomicLong bytes = new AtomicLong();
    private boolean loaded;
    private volatile boolean closed;
    private long nextId;
    private volatile @Nullable String failure;

    Backlog(Spool spool, EnrichmentCounters counters) {
        this.spool = spool;
        this.counters = counters;
    }

    /** Returns how many of the records there was room for. They are durable by then. */
    synchronized int add(List<DelayRecord> added, long maxBytes, long now) throws IOException {
        load(now);
        List<Spool.Batch> batches = new ArrayList<>();
        long room = maxBytes - bytes.get();
        for (int from = 0; from < added.size(); from += BATCH_RECORDS) {
            Spool.Batch batch = Spool.Batch.of(
                    nextId + batches.size(), added.subList(from, Math.min(added.size(), from + BATCH_RECORDS)));
            room -= charge(batch.size());
            if (room < 0) {
                break;
            }
            batches.add(batch);
        }
        write(batches);
        nextId += batches.size();
        batches.forEach(batch -> enter(new Entry(batch.id(), batch.size(), Schedule.first(now))));
        return batches.stream().mapToInt(Spool.Batch::records).sum();
    }

    /** Takes all of the records unless the spool is full already. Their receipt is done once they have left it. */
    synchronized Optional<Receipt> addAll(List<DelayRecord> added, long maxBytes, long now) throws IOException {
        load(now);
        if (bytes.get() >= maxBytes) {
            return Optional.empty();
        }
        long first = nextId;
        add(added, Long.MAX_VALUE, now);
        long end = nextId;
        return Optional.of(() -> stateOf(first, end));
    }

    /** The batches that have been due for longest, until they hold that many records. No one else gets them until they are released. */
    synchronized List<Due> due(int enoughRecords, long now) throws IOException {
        load(now);
        List<Due> due = new ArrayList<>();
        int taken = 0;
        for (Entry entry : entries) {
            if (entry.schedule().dueMillis() > now || taken >= enoughRecords) {
                break;
            }
            if (!inHand.contains(entry.id())) {
                List<DelayRecord> found = watched(() -> spool.read(entry.id()));
                if (found.size() < entry.size().records()) {
                    highestLost.accumulateAndGet(entry.id(), Math::max);
                }
                due.add(new Due(entry, found));
                taken += entry.size().records();
            }
        }
        due.forEach(batch -> inHand.add(batch.entry().id()));
        return due;
    }

    synchronized void release(List<Due> batches) {
        batches.forEach(batch -> inHand.remove(batch.entry().id()));
    }

    synchronized void settle(List<Remainder> remainders) throws IOException {
        Map<Long, Spool.Batch> changed = new LinkedHashMap<>();
        for (Remainder remainder : remainders) {
            if (remainder.records().size() != remainder.entry().size().records()) {
                changed.put(
                        remainder.entry().id(), Spool.Batch.of(remainder.entry().id(), remainder.records()));
            }
        }
        write(List.copyOf(changed.values()));
        for (Remainder remainder : remainders) {
            Entry old = remainder.entry();
            entries.remove(old);
            records.addAndGet(-old.size().records());
            bytes.addAndGet(-charge(old.size()));
            if (remainder.records().isEmpty()) {
                unfinished.remove(old.id());
            } else {
                Spool.Batch batch = changed.get(old.id());
                enter(new Entry(old.id(), batch == null ? old.size() : batch.size(), remainder.schedule()));
            }
        }
    }

    long records() {
        return records.get();
    }

    long bytes() {
        return bytes.get();
    }

    /** Why the spool could not be used when it was last needed. */
    @Nullable
    String failure() {
        return failure;
    }

    @Override
    public synchronized void close() {
        closed = true;
        spool.close();
    }

    private Receipt.State stateOf(long first, long end) {
        boolean left = unfinished.subSet(first, end).isEmpty();
        if (highestLost.get() >= first) {
            return Receipt.State.LOST;
        }
        if (left) {
            return Receipt.State.DONE;
        }
        // The next start takes these up, but cannot answer for this receipt.
        return closed ? Receipt.State.LOST : Receipt.State.PENDING;
    }

    private void load(long now) throws IOException {
        if (!loaded) {
            SortedMap<Long, Spool.Size> found = watched(spool::sizes);
            found.forEach((id, size) -> enter(new Entry(id, size, Schedule.first(now))));
            nextId = found.isEmpty() ? 0 : found.lastKey() + 1;
            counters.foundInSpool(records.get());
            loaded = true;
        }
    }

    private void write(List<Spool.Batch> batches) throws IOException {
        if (!batches.isEmpty()) {
            watched(() -> {
                spool.write(batches);
                return batches;
            });
        }
    }

    private interface SpoolCall<T> {
        T call() throws IOException;
    }

    private <T> T watched(SpoolCall<T> call) throws IOException {
        if (closed) {
            throw new IOException("The enrichment has stopped");
        }
        try {
            T result = call.call();
            failure = null;
            return result;
        } catch (IOException e) {
            failure = Text.causeOf(e);
            throw e;
        }
    }

    private void enter(Entry entry) {
        entries.add(entry);
        unfinished.add(entry.id());
        records.addAndGet(entry.size().records());
        bytes.addAndGet(charge(entry.size()));
    }

    private static long charge(Spool.Size size) {
        return Math.max(BLOCK_BYTES, size.bytes());
    }
}
