package io.pathdelay.testkit.store;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TooManyTotalsException;
import io.pathdelay.core.totals.TotalsBuilder;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import io.pathdelay.core.totals.TotalsStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The plainest possible store: the reference for the real ones, and a test double. It keeps everything for ever. */
public final class MemoryStore implements DelayStore, TotalsStore {
    private record Kept(DelayRecord record, @Nullable String importId) {}

    private final List<Kept> kept = new ArrayList<>();
    private final Map<String, ImportEntry> imports = new HashMap<>();

    @Override
    public synchronized int write(List<DelayRecord> records) {
        records.forEach(record -> kept.add(new Kept(record.withFlowDocument(null), null)));
        return 0;
    }

    @Override
    public synchronized int writeImported(String importId, List<DelayRecord> records) {
        records.forEach(record -> kept.add(new Kept(record.withFlowDocument(null), importId)));
        return 0;
    }

    /** Every record, in the order of writing. */
    public synchronized List<DelayRecord> all() {
        return kept.stream().map(Kept::record).toList();
    }

    @Override
    public Page<DelayRow> aggregate(DelayQuery query) {
        return MemoryQueries.aggregate(all(), query);
    }

    @Override
    public List<TotalsSeries> totals(TotalsQuery query) throws TooManyTotalsException {
        return TotalsBuilder.of(query, all());
    }

    @Override
    public Page<DelayRecord> records(RecordQuery query) {
        return Page.first(
                query.limit(),
                all().stream()
                        .filter(record -> MemoryQueries.selects(query.selection(), record))
                        .filter(record -> !query.suspectOnly() || record.delay().isSuspect())
                        .sorted(Comparator.comparingLong(DelayRecord::timeMillis)
                                .reversed())
                        .toList());
    }

    @Override
    public Optional<TimeRange> extent() {
        var times = all().stream().mapToLong(DelayRecord::timeMillis).summaryStatistics();
        return times.getCount() == 0
                ? Optional.empty()
                : Optional.of(TimeRange.ofMillis(times.getMin(), times.getMax() + 1));
    }

    @Override
    public synchronized void saveImport(ImportEntry entry) {
        imports.put(entry.id(), entry);
    }

    @Override
    public synchronized List<ImportEntry> imports() {
        return imports.values().stream()
                .sorted(Comparator.comparing(ImportEntry::importedAt).reversed())
                .limit(ImportEntry.MAX_LISTED)
                .toList();
    }

    @Override
    public synchronized void deleteImport(String importId) {
        kept.removeIf(one -> Objects.equals(one.importId(), importId));
        imports.remove(importId);
    }
}
