package io.pathdelay.ipfix;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.status.Tally;

/** Takes what a decoder finds, on the decoder's thread. */
public interface DecoderOutput {
    void record(DelayRecord record);

    /** A record without delay has held the start of a packet. The tally is that of the record's exporter. */
    default void sample(PacketSample sample, Tally exporterTally) {}

    /** An option record has named an interface. */
    default void interfaceName(NodeInterface nodeInterface, String name) {}
}
