package io.pathdelay.core.totals;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import java.util.List;

/** Totals for a store that keeps none: every query pages through its records. */
public final class RecordTotals implements TotalsStore {

    private final DelayStore store;

    public RecordTotals(DelayStore store) {
        this.store = store;
    }

    @Override
    public List<TotalsSeries> totals(TotalsQuery query) throws StoreException {
        TotalsBuilder builder = new TotalsBuilder(query);
        long from = query.selection().range().fromMillis();
        long to = query.selection().range().toMillis();
        while (from < to) {
            Selection rest = new Selection(
                    TimeRange.ofMillis(from, to), query.selection().filters());
            Page<DelayRecord> page = store.records(new RecordQuery(rest, false, RecordQuery.MAX_RECORDS));
            List<DelayRecord> records = page.items();
            // A full page may end within a millisecond, so the next page starts with the whole of that one.
            long next = page.truncated() ? records.get(records.size() - 1).timeMillis() + 1 : from;
            if (next == to) {
                throw new StoreException("This store keeps no totals, and has more than " + RecordQuery.MAX_RECORDS
                        + " records in one millisecond; add a filter");
            }
            for (DelayRecord record : records) {
                if (record.timeMillis() >= next) {
                    builder.add(record);
                }
            }
            to = next;
        }
        return builder.build();
    }
}
