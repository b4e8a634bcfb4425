package io.pathdelay.core.internal;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.Receipt;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/**
 * What a sink gets in one call. After a failure it must get the very same list again.
 *
 * @param receipts where to put the outcome, for each sender that waits for one
 * @param segments the files that hold all of the records; empty while they are only in memory
 */
record SinkBatch(List<DelayRecord> records, List<AtomicReference<Receipt>> receipts, List<DiskQueue.Segment> segments) {
    static final int MAX_RECORDS = 100_000;

    SinkBatch() {
        this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }
}
