package io.pathdelay.core.pipeline;

import io.pathdelay.core.model.DelayRecord;
import java.util.List;

/** Takes live records, from any thread. The list belongs to the pipeline afterwards. */
public interface DelayInput {
    /** Never blocks and never throws. What a sink's queue has no room for is dropped there, and counted. */
    void offer(List<DelayRecord> records);

    /** Whether the store's queue is under half full. An input that can make its sender wait reads only while this holds. */
    boolean hasRoom();
}
