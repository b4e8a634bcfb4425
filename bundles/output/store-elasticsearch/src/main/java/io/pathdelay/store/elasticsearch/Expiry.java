package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.format.Formats;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes what is past its retention, and says beforehand how much that is. */
record Expiry(Indices indices, Instant now) {
    private static final Logger LOG = LoggerFactory.getLogger(Expiry.class);

    /** An import that ends this soon after midnight may have begun before it, and goes whole with the earlier day. */
    private static final Duration LONGEST_IMPORT = RecordPlacement.LATENESS.dividedBy(2);

    /** Deletes the indices whose last possible write is longer ago than that, and the imports that were in them. */
    void deleteRecords(Duration retention) throws StoreException {
        for (String index : expiredIndices(retention)) {
            indices.delete(index);
            LOG.info("Deleted {}, which is past the retention of {}", index, Durations.format(retention));
        }
        ImportIndex imports = new ImportIndex(indices);
        for (ImportEntry entry :
                imports.savedBefore(startOfFirstKeptDay(retention).plus(LONGEST_IMPORT))) {
            imports.delete(entry.id());
        }
    }

    /** Totals never go before their records. */
    void deleteTotals(Duration retention, Duration ofRecords) throws StoreException {
        Instant firstRecord = startOfFirstKeptDay(ofRecords).minus(RecordPlacement.LATENESS);
        ObjectNode expired = writtenBefore(Collections.min(List.of(now.minus(retention), firstRecord)));
        String index = indices.nameOf(IndexKind.TOTALS);
        if (indices.count(index, expired) > 0) {
            indices.deleteAll(index, expired);
        }
    }

    Optional<String> recordsOlderThan(Duration retention) throws StoreException {
        List<String> expired = expiredIndices(retention);
        long records = 0;
        for (String index : expired) {
            records += indices.count(index, Clauses.exists(RecordDocument.TIME));
        }
        return expired.isEmpty()
                ? Optional.empty()
                : Optional.of(Formats.count(records) + " records in " + expired.size() + " daily indices");
    }

    Optional<String> totalsOlderThan(Duration retention) throws StoreException {
        ObjectNode request = Clauses.search(writtenBefore(now.minus(retention)), 0);
        request.putObject("aggs").putObject("hours").putObject("cardinality").put("field", TotalsDocument.FIRST_HOUR);
        long hours = indices.search(indices.nameOf(IndexKind.TOTALS), request)
                .at("/aggregations/hours/value")
                .asLong();
        return hours == 0 ? Optional.empty() : Optional.of("the totals of " + Formats.count(hours) + " hours");
    }

    private List<String> expiredIndices(Duration retention) {
        return indices.days().stream()
                .filter(day -> !day.end().isAfter(now.minus(retention)))
                .map(Indices.Day::index)
                .toList();
    }

    private Instant startOfFirstKeptDay(Duration retention) {
        return now.minus(retention).minus(RecordPlacement.LATENESS).truncatedTo(ChronoUnit.DAYS);
    }

    private static ObjectNode writtenBefore(Instant time) {
        return Clauses.between(TotalsDocument.WRITTEN_AT, 0, time.toEpochMilli() - 1);
    }
}
