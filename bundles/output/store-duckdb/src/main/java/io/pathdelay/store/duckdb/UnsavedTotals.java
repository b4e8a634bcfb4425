package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.core.totals.packed.PackedTotals;
import io.pathdelay.core.totals.packed.TotalsBlock;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The totals of the latest writes, in memory. They only save work: a write that is in neither them nor the stored totals
 * is read from its records, by queries and by {@link TotalsSaver}.
 */
final class UnsavedTotals {
    private static final Duration SAVE_AFTER = Duration.ofSeconds(10);
    private static final long SAVE_AT_POINTS = 600_000;

    /** If saving falls this far behind, writes are left to be read from their records. */
    private static final long MOST_POINTS = 3 * SAVE_AT_POINTS;

    /** The totals of these writes and no others, as blocks of minutes. */
    record Copy(List<Long> writes, List<TotalsBlock> blocks) {}

    /** The totals of live writes, or of one import's. */
    static final class Part {
        private final @Nullable String importId;
        private final long sinceMillis;
        private final List<Long> writes = new CopyOnWriteArrayList<>();
        private final PackedTotals totals = new PackedTotals();
        private volatile long points;
        private boolean closed;

        private Part(@Nullable String importId, long sinceMillis) {
            this.importId = importId;
            this.sinceMillis = sinceMillis;
        }

        @Nullable
        String importId() {
            return importId;
        }

        synchronized Copy copy(Collection<TotalsLevel> levels) {
            List<TotalsBlock> blocks = new ArrayList<>();
            levels.forEach(level -> blocks.addAll(totals.blocks(level, BlockStep.MINUTE)));
            return new Copy(List.copyOf(writes), blocks);
        }

        private synchronized void add(long written, List<DelayRecord> records) {
            // First, so that totals with only some of the records are never taken for whole ones.
            writes.add(INCOMPLETE);
            records.forEach(totals::add);
            writes.set(writes.size() - 1, written);
            points = totals.points();
        }
    }

    /** No write has this time. */
    private static final long INCOMPLETE = -1;

    private record Committed(Writes.Write write, List<DelayRecord> records) {}

    private final Clock clock;
    private final Semaphore signal = new Semaphore(0);
    private volatile @Nullable Committed handedOver;
    private final List<Part> parts = new CopyOnWriteArrayList<>();
    private volatile long underWay = INCOMPLETE;

    UnsavedTotals(Clock clock) {
        this.clock = clock;
    }

    /** Called before a write commits, so that it is not read from its records in the moment before it is added. */
    void expect(long written) {
        underWay = written;
    }

    void expectNone() {
        underWay = INCOMPLETE;
    }

    /** Leaves the adding to {@link #addWhenHandedOver}, so that it runs beside the next write. For one thread at a time. */
    void handOver(Writes.Write write, List<DelayRecord> records) {
        addHandedOver();
        handedOver = new Committed(write, records);
        signal.release();
    }

    /** Waits a moment for a write, and adds it. Nothing depends on this being called. */
    void addWhenHandedOver() {
        try {
            if (signal.tryAcquire(100, TimeUnit.MILLISECONDS)) {
                addHandedOver();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    List<Copy> copy(Collection<TotalsLevel> levels) {
        addHandedOver();
        return parts.stream().map(part -> part.copy(levels)).toList();
    }

    /** The writes that it holds or expects. They are looked for in the order in which they move on, so none is missed. */
    Set<Long> writes() {
        Set<Long> writes = new HashSet<>(Set.of(underWay));
        Optional.ofNullable(handedOver)
                .ifPresent(waiting -> writes.add(waiting.write().written()));
        parts.forEach(part -> writes.addAll(part.writes));
        writes.remove(INCOMPLETE);
        return writes;
    }

    /** The parts that should be saved now. They take no more writes, and answer queries until they are removed. */
    synchronized List<Part> closeDue(long nowMillis) {
        addHandedOver();
        for (Part part : parts) {
            long age = Math.abs(nowMillis - part.sinceMillis);
            part.closed |= age >= SAVE_AFTER.toMillis() || part.points >= SAVE_AT_POINTS;
        }
        return parts.stream().filter(part -> part.closed).toList();
    }

    void remove(Part part) {
        parts.remove(part);
    }

    void removeImport(String importId) {
        addHandedOver();
        parts.removeIf(part -> importId.equals(part.importId));
    }

    private synchronized void addHandedOver() {
        Committed next = handedOver;
        if (next == null) {
            return;
        }
        try {
            if (parts.stream().mapToLong(part -> part.points).sum() < MOST_POINTS) {
                openPart(next.write().importId()).add(next.write().written(), next.records());
            }
        } finally {
            handedOver = null;
        }
    }

    private Part openPart(@Nullable String importId) {
        for (Part part : parts) {
            if (!part.closed && Objects.equals(part.importId, importId)) {
                return part;
            }
        }
        Part part = new Part(importId, clock.millis());
        parts.add(part);
        return part;
    }
}
