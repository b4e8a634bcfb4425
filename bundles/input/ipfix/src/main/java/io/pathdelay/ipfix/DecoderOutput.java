package io.pathdelay.ipfix;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.names.NodeInterface;

/** Takes what a decoder finds, on the decoder's thread. */
public interface DecoderOutput {
    void record(DelayRecord record);

    /** An option record has named an interface. */
    default void interfaceName(NodeInterface nodeInterface, String name) {}
}
