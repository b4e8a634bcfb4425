package io.pathdelay.store.duckdb;

import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.core.totals.packed.PackedTotals;
import io.pathdelay.core.totals.packed.TotalsBlock;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Brings writes into the stored totals: from memory, and from their records where memory lacks them, as after a crash or
 * in a store of release 0.1.0. Queries are right without it, only slower.
 */
final class TotalsSaver {
    private static final List<TotalsLevel> LEVELS = List.of(TotalsLevel.values());

    // What one step reads from records.
    private static final int MOST_WRITES = 5000;
    private static final int MOST_RECORDS = 400_000;

    private final Database database;
    private final UnsavedTotals unsaved;
    private volatile long backlog;

    TotalsSaver(Database database, UnsavedTotals unsaved) {
        this.database = database;
        this.unsaved = unsaved;
    }

    /** Records that wait to be read into the totals. */
    long backlog() {
        return backlog;
    }

    void saveFromMemory(long nowMillis) throws StoreException {
        for (UnsavedTotals.Part part : unsaved.closeDue(nowMillis)) {
            UnsavedTotals.Copy copy = part.copy(LEVELS);
            database.change(connection -> save(connection, part.importId(), copy));
            unsaved.remove(part);
        }
    }

    /** Does one step, the newest writes first, and says whether there was anything to do. */
    boolean saveFromRecords() throws StoreException {
        return database.change(connection -> {
            List<Writes.Write> waiting = new ArrayList<>(Writes.untotalled(connection, MOST_WRITES));
            Set<Long> inMemory = unsaved.writes();
            waiting.removeIf(write -> inMemory.contains(write.written()));
            backlog = waiting.isEmpty() ? 0 : Writes.untotalledRecordsBut(connection, inMemory);
            if (waiting.isEmpty()) {
                return false;
            }
            String importId = waiting.get(0).importId();
            List<Long> writes = firstOf(importId, waiting);
            PackedTotals totals = new PackedTotals();
            new RecordScan(connection, TotalsLevel.PREFIXES.dimensions()).addAll(writes, totals);
            return save(connection, importId, new UnsavedTotals.Copy(writes, totals.blocks(BlockStep.MINUTE)));
        });
    }

    private static List<Long> firstOf(@Nullable String importId, List<Writes.Write> waiting) {
        List<Long> writes = new ArrayList<>();
        long records = 0;
        for (Writes.Write write : waiting) {
            if (records < MOST_RECORDS && Objects.equals(write.importId(), importId)) {
                writes.add(write.written());
                records += write.records();
            }
        }
        return writes;
    }

    /** Saves nothing if some of the writes have been deleted or saved meanwhile. */
    private static boolean save(Connection connection, @Nullable String importId, UnsavedTotals.Copy copy)
            throws SQLException {
        if (copy.writes().isEmpty() || !Writes.areUntotalled(connection, copy.writes())) {
            return false;
        }
        BlockTables.Origin origin = new BlockTables.Origin(importId, Collections.max(copy.writes()));
        for (TotalsLevel level : LEVELS) {
            List<TotalsBlock> blocks = copy.blocks().stream()
                    .filter(block -> block.level() == level)
                    .toList();
            BlockTables.append(connection, BlockTables.unmerged(level), blocks, origin);
        }
        Writes.markTotalled(connection, copy.writes());
        return true;
    }
}
