package io.pathdelay.store.elasticsearch;

import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Durations;
import io.pathdelay.elasticsearch.Elasticsearch;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes the indices whose last possible write is longer ago than the retention, and the imports that were in them. */
final class Retention {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);

    /** An import that ends this soon after midnight may have begun before it, and goes whole with the earlier day. */
    private static final Duration LONGEST_IMPORT = RecordWriter.LATENESS.dividedBy(2);

    private Retention() {}

    static void enforce(Elasticsearch elasticsearch, Indices indices, Duration retention, Instant now)
            throws StoreException {
        LocalDate firstKept = LocalDate.ofInstant(now.minus(retention).minus(RecordWriter.LATENESS), ZoneOffset.UTC);
        for (String index : indices.days().headMap(firstKept).values()) {
            indices.delete(index);
            LOG.info("Deleted {}, which is past the retention of {}", index, Durations.format(retention));
        }
        Imports imports = new Imports(elasticsearch, indices);
        for (ImportEntry entry : imports.savedBefore(
                firstKept.atStartOfDay(ZoneOffset.UTC).toInstant().plus(LONGEST_IMPORT))) {
            imports.delete(entry.id());
        }
    }
}
