package io.pathdelay.core.pipeline;

import io.pathdelay.core.model.DelayRecord;
import java.io.IOException;
import java.util.List;

/** A sink that holds records on this machine first, and takes them to where they belong later. */
public interface RelaySink extends DelaySink {
    /**
     * Like {@link #write}, for records whose sender waits for a receipt: it takes all of them or none.
     *
     * @throws IOException also when there is no room now
     */
    Receipt relay(List<DelayRecord> records) throws IOException;
}
