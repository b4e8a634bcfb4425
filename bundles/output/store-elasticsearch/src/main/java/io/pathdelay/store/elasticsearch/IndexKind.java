package io.pathdelay.store.elasticsearch;

import java.util.Locale;

/**
 * What an index holds, and the version of that format. An index keeps its version for life: after a change of format,
 * new data goes into new indices, the old ones are read as they are, and {@link TotalsBackfill} shows how what they
 * lack is made up for in the background.
 */
enum IndexKind {
    /** Version 1, of release 0.1.0, has no totals and no {@link RecordDocument#BATCH}. */
    RECORDS(2),
    TOTALS(1),
    IMPORTS(1),
    STATE(1);

    private final int version;

    IndexKind(int version) {
        this.version = version;
    }

    int version() {
        return version;
    }

    /** Its word in the names of indices and templates. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
