package io.pathdelay.core.pipeline;

import io.pathdelay.core.model.DelayRecord;
import java.util.List;

/** Takes records from a sender that can wait and can send them again. Unlike {@link DelayInput}, it drops nothing. */
public interface AcknowledgedInput {
    /** Whether more may be submitted now. The queues are bounded only because senders heed this. */
    boolean hasRoom();

    /**
     * Queues the records for the store, and those that have a flow document for the enrichment, even if that has yet to
     * start. Never blocks. The list belongs to the pipeline afterwards.
     */
    Receipt submit(List<DelayRecord> records);
}
