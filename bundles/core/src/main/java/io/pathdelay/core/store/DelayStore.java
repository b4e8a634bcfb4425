package io.pathdelay.core.store;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.DelaySink;
import java.util.List;
import java.util.Optional;

/**
 * Keeps delay records and aggregates them exactly. Implementations are thread-safe.
 *
 * <p>A record is kept for at least the retention period after it was <em>written</em>, whatever its own time, so an old
 * capture survives its import. An import's entry goes when its records do.
 */
public interface DelayStore extends DelaySink {
    /**
     * Groups the selected records, leaving out the suspect ones.
     *
     * <p>Without a step there is a row for each of the first {@code limit} groups in the query's order. With a step,
     * those same groups have a row for each interval in which they have records, ordered by time and then by group.
     * Intervals are multiples of the step since the epoch. Where a set-valued dimension is both filtered and grouped by,
     * only the matching values form groups. No record, no row.
     */
    Page<DelayRow> aggregate(DelayQuery query) throws StoreException;

    /** Single records, newest first. */
    Page<DelayRecord> records(RecordQuery query) throws StoreException;

    /** The smallest range that holds every record; empty if there is none. */
    Optional<TimeRange> extent() throws StoreException;

    /** Like {@link #write}, for records that {@link #deleteImport} can take back. They can be queried on return. */
    int writeImported(String importId, List<DelayRecord> records) throws StoreException;

    /** Adds the entry, or replaces the one with its id. */
    void saveImport(ImportEntry entry) throws StoreException;

    /** The newest entries, at most {@link ImportEntry#MAX_LISTED}. */
    List<ImportEntry> imports() throws StoreException;

    /** Removes an import's records and then its entry. An unknown id is no error. */
    void deleteImport(String importId) throws StoreException;
}
