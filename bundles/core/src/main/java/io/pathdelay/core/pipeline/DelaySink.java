package io.pathdelay.core.pipeline;

import io.pathdelay.core.model.DelayRecord;
import java.io.IOException;
import java.util.List;

/** Where records end up. Each sink is fed from a queue and a thread of its own, so none can hold up another. */
public interface DelaySink {
    /**
     * Returns once the records are durable.
     *
     * @return how many of them were refused for good
     * @throws IOException if the same list should be written again later; that must not store a record twice
     */
    int write(List<DelayRecord> records) throws IOException;
}
