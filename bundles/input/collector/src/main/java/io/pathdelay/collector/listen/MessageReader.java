package io.pathdelay.collector.listen;

import io.netty.buffer.ByteBuf;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.status.ClockNote;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.dictionary.ReadingCounters;
import io.pathdelay.ipfix.DecoderOutput;
import io.pathdelay.ipfix.IpfixCounters;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.MessageHeader;
import io.pathdelay.ipfix.Sender;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decodes one event loop's messages and offers their records to the pipeline. Everything but {@link #heldSets} is for that loop's thread. */
final class MessageReader implements DecoderOutput {
    static final Counter FAILED_MESSAGES = Counter.problem(
            "failedMessages",
            "Messages lost to a fault in the plugin, or while its dictionary was stopped; the log has the cause");

    private static final Logger LOG = LoggerFactory.getLogger(MessageReader.class);

    private final ListenerContext shared;
    private final IpfixDecoder decoder;
    private final byte[] message = new byte[MessageHeader.MAX_MESSAGE_BYTES];
    private final WarningLog warnings = new WarningLog(LOG);
    private List<DelayRecord> batch = new ArrayList<>();
    private volatile long heldSets;

    MessageReader(ListenerContext shared) {
        this.shared = shared;
        this.decoder = new IpfixDecoder(shared.dictionary(), shared.limits(), this);
    }

    IpfixDecoder decoder() {
        return decoder;
    }

    /** Decodes the next {@code length} bytes of the buffer. The records wait for {@link #flush}. */
    void take(IpAddress address, Sender sender, ByteBuf bytes, int length) {
        bytes.readBytes(message, 0, length);
        try {
            Tally tally = shared.monitor().exporter(address);
            if (length >= 2 && Bytes.u16(message, 0) == MessageHeader.NETFLOW_9_VERSION) {
                tally.increment(IpfixCounters.NETFLOW_9_MESSAGES);
            } else {
                long now = System.currentTimeMillis();
                decoder.decode(sender, message, 0, length, now, tally);
                if (length >= MessageHeader.BYTES && MessageHeader.hasVersion(message, 0, length)) {
                    ClockNote.update(tally, MessageHeader.exportMillis(message, 0), now);
                }
            }
        } catch (RuntimeException e) {
            shared.monitor().totals().increment(FAILED_MESSAGES);
            warnings.warn("A message from " + address + " could not be decoded", e);
        }
    }

    void flush() {
        if (!batch.isEmpty()) {
            List<DelayRecord> records = batch;
            batch = new ArrayList<>(records.size());
            shared.input().offer(records);
        }
    }

    void expire() {
        decoder.expire(System.currentTimeMillis());
        heldSets = decoder.heldSets();
    }

    long heldSets() {
        return heldSets;
    }

    @Override
    public void record(DelayRecord record) {
        batch.add(record);
    }

    @Override
    public void sample(PacketSample sample, Tally exporterTally) {
        PacketMeter meter = shared.meter().get();
        if (meter != null) {
            meter.sample(sample, exporterTally);
        }
    }

    @Override
    public void interfaceName(NodeInterface nodeInterface, String name) {
        if (!shared.names().put(nodeInterface, name)) {
            shared.monitor().totals().increment(ReadingCounters.REFUSED_OPTIONS);
        }
    }
}
