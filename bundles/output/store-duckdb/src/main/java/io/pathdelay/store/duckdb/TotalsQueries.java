package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import io.pathdelay.core.totals.packed.BlockReader;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.core.totals.packed.TotalsBlock;
import io.pathdelay.core.totals.packed.TotalsPlan;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Answers queries for totals. Each write counts from one place: the stored blocks, memory, or else its records. */
final class TotalsQueries {
    /** DuckDB holds a whole result in memory, so blocks are fetched about this many at a time. */
    private static final int BLOCKS_PER_FETCH = 2000;

    private final Queries.Session session;
    private final List<TotalsBlock> fromMemory = new ArrayList<>();
    private final Optional<String> untotalled;

    private TotalsQueries(Queries.Session session, List<UnsavedTotals.Copy> copies) throws SQLException {
        this.session = session;
        List<Long> writes = new ArrayList<>();
        for (UnsavedTotals.Copy copy : copies) {
            // The copy is older than the snapshot, in which its writes may be saved or deleted.
            if (Writes.areUntotalled(session.connection(), copy.writes())) {
                writes.addAll(copy.writes());
                fromMemory.addAll(copy.blocks());
            }
        }
        untotalled = Writes.untotalledBut(session.connection(), writes);
    }

    static List<List<TotalsSeries>> run(List<TotalsQuery> asked, Queries queries, UnsavedTotals unsaved)
            throws StoreException {
        Set<TotalsLevel> levels =
                asked.stream().flatMap(query -> query.level().stream()).collect(Collectors.toSet());
        List<UnsavedTotals.Copy> copies = unsaved.copy(levels);
        return queries.inSnapshot(session -> {
            TotalsQueries snapshot = new TotalsQueries(session, copies);
            List<List<TotalsSeries>> answers = new ArrayList<>();
            for (TotalsQuery query : asked) {
                answers.add(snapshot.answer(query));
            }
            return answers;
        });
    }

    private List<TotalsSeries> answer(TotalsQuery query) throws SQLException, StoreException {
        BlockReader reader = new BlockReader(query);
        TotalsPlan plan = reader.plan();
        for (TotalsPlan.Piece piece : plan.pieces()) {
            addBlocks(BlockTables.merged(plan.level(), piece.resolution()), piece, reader);
            addBlocks(BlockTables.unmerged(plan.level()), piece, reader);
        }
        for (TotalsBlock block : fromMemory) {
            reader.add(block.bytes());
        }
        List<String> fromRecords = new ArrayList<>();
        plan.fromRecords().forEach(range -> fromRecords.add(Span.of(range).condition()));
        if (untotalled.isPresent() && !plan.pieces().isEmpty()) {
            Span minutes = Span.of(query.selection().range()).shrunkTo(BlockStep.MINUTE.millis());
            fromRecords.add(minutes.condition() + " AND " + untotalled.get());
        }
        for (String condition : fromRecords) {
            new RecordScan(session.connection(), query.groupBy()).addSelected(session, condition, reader);
        }
        return reader.build();
    }

    private void addBlocks(String table, TotalsPlan.Piece piece, BlockReader reader)
            throws SQLException, StoreException {
        Set<IpAddress> nodes = reader.plan().nodes();
        String blocks = "FROM " + table + " WHERE hour_ms BETWEEN ? AND ?"
                + (nodes == null
                        ? ""
                        : " AND " + BlockTables.ofNodes(nodes.stream().map(BlockTables::text)));
        List<long[]> hours = session.query(
                Sql.of(
                        "SELECT hour_ms, count(*) " + blocks + " GROUP BY hour_ms ORDER BY hour_ms",
                        piece.fromHour(),
                        piece.toHour() - 1),
                row -> new long[] {row.getLong(1), row.getLong(2)});
        int first = 0;
        long count = 0;
        for (int last = 0; last < hours.size(); last++) {
            count += hours.get(last)[1];
            if (count >= BLOCKS_PER_FETCH || last == hours.size() - 1) {
                Sql fetch = Sql.of("SELECT block " + blocks, hours.get(first)[0], hours.get(last)[0]);
                session.forEach(fetch, row -> reader.add(row.getBytes(1)));
                first = last + 1;
                count = 0;
            }
        }
    }
}
