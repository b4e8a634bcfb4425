package io.pathdelay.enrichment;

/** What one attempt made of a record. */
enum Outcome {
    ENRICHED,
    /** No free document has its key, although OpenNMS has written as new ones of its exporter. */
    NOT_FOUND,
    /** OpenNMS has written no document of its exporter that is as new. */
    NOT_WRITTEN_YET,
    /** Its document is in an index that has been made read-only. */
    READ_ONLY,
    /** Elasticsearch will never take the update. */
    REJECTED,
    /** The cluster could not do it now, which is not held against the record. */
    POSTPONED;

    /** A block for a full disk comes as a 429 and lifts by itself; one that was set on purpose comes as a 403. */
    static Outcome ofRefusal(int status, String type) {
        return status == 403 && type.equals("cluster_block_exception") ? READ_ONLY : POSTPONED;
    }
}
