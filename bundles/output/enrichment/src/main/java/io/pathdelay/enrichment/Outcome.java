package io.pathdelay.enrichment;

/** What one attempt made of a record. */
enum Outcome {
    ENRICHED,
    /** No free document has its key. It may yet come. */
    NOT_FOUND,
    /** Its document is in an index that has been made read-only. */
    READ_ONLY,
    /** Elasticsearch will never take the update. */
    REJECTED,
    /** The cluster could not do it now, which is not held against the record. */
    POSTPONED;

    /** Whether waiting in this state uses up the record's patience. */
    boolean triesPatience() {
        return this == NOT_FOUND || this == READ_ONLY;
    }

    /** A block for a full disk comes as a 429 and lifts by itself; one that was set on purpose comes as a 403. */
    static Outcome ofRefusal(int status, String type) {
        return status == 403 && type.equals("cluster_block_exception") ? READ_ONLY : POSTPONED;
    }
}
