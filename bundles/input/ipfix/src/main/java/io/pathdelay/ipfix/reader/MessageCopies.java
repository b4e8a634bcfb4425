package io.pathdelay.ipfix.reader;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.ipfix.IpfixCounters;
import io.pathdelay.ipfix.MessageHeader;
import io.pathdelay.ipfix.Sender;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Passes each message of a capture on once. A capture may hold it again from a second interface, on its way to a second
 * collector, or as a repeater sends it on. Equal bytes alone prove nothing, since two routers can say the same.
 */
final class MessageCopies {
    private static final int MAX_MESSAGES = 50_000;
    private static final int MAX_COLLECTORS = 1024;
    private static final int SEQUENCE_AT = 8;
    private static final int DOMAIN_AT = 12;
    private static final int FIRST_DATA_SET = 256;

    private final CaptureHandler handler;
    private final Tally tally;
    private final Checksums checksums = new Checksums();

    /** The IP identification with which each session sent each message. */
    private final Map<Seen, Long> inSession = new RecentMap<>(MAX_MESSAGES);

    /** The collector to which each address first sent some content, under any sequence number. */
    private final Map<Seen, Collector> fromAddress = new RecentMap<>(MAX_MESSAGES);

    /** Where each message first came from. */
    private final Map<Seen, Origin> anywhere = new RecentMap<>(MAX_MESSAGES);

    private final Map<IpAddress, Boolean> collectors = new RecentMap<>(MAX_COLLECTORS);

    private record Seen(
            long content, long sequenceNumber, @Nullable Object sender) {}

    private record Collector(IpAddress address, int port) {}

    MessageCopies(CaptureHandler handler, Tally tally) {
        this.handler = handler;
        this.tally = tally;
    }

    void message(Sender sender, Origin origin, int collectorPort, byte[] data, int at, int length) throws IOException {
        if (length < MessageHeader.BYTES) {
            handler.message(sender, data, at, length, origin.millis());
            return;
        }
        long content = checksums.of(data, at + DOMAIN_AT, at + length) + Bytes.u64(data, at);
        long sequenceNumber = Bytes.u32(data, at + SEQUENCE_AT);
        Origin first = anywhere.putIfAbsent(new Seen(content, sequenceNumber, null), origin);
        boolean fromAnother = first != null && !first.source().equals(origin.source());
        boolean repeated = first != null && fromAnother && isFromRepeater(origin, first);
        collectors.put(origin.destination(), true);
        if (repeated || isCapturedAgain(sender, origin, content, sequenceNumber)) {
            tally.increment(IpfixCounters.DUPLICATE_MESSAGES);
        } else if (isForAnotherCollector(origin, collectorPort, content)) {
            tally.increment(IpfixCounters.DUPLICATE_MESSAGES);
            handler.copy(sender, data, at, length, origin.millis());
        } else {
            if (first != null && fromAnother && hasData(data, at, length)) {
                tally.note(
                        "repeater",
                        origin.source() + " and " + first.source() + " have sent the same messages, and both count."
                                + " If one of them is a repeater, filter it out of the capture");
            }
            handler.message(sender, data, at, length, origin.millis());
        }
    }

    /** A repeater sends from the address at which it receives, or else it is the machine that took the capture. */
    private boolean isFromRepeater(Origin origin, Origin first) {
        return collectors.containsKey(origin.source())
                || (origin.outgoing() && !first.outgoing())
                || (isLoopback(origin) && !isLoopback(first));
    }

    private boolean isCapturedAgain(Sender sender, Origin origin, long content, long sequenceNumber) {
        // TCP has dropped its duplicates. An exporter that numbers every message 0 can truly send the same one twice.
        Long id = sender.reliable() ? null : inSession.put(new Seen(content, sequenceNumber, sender), origin.id());
        return id != null && (sequenceNumber != 0 || id == origin.id());
    }

    private boolean isForAnotherCollector(Origin origin, int port, long content) {
        Collector collector = new Collector(origin.destination(), port);
        Collector first = fromAddress.putIfAbsent(new Seen(content, 0, origin.source()), collector);
        return first != null && !first.equals(collector);
    }

    private static boolean isLoopback(Origin origin) {
        return origin.source().toInetAddress().isLoopbackAddress();
    }

    private static boolean hasData(byte[] data, int at, int length) {
        int set = at + MessageHeader.BYTES;
        while (set + 4 <= at + length && Bytes.u16(data, set) < FIRST_DATA_SET) {
            set += Math.max(4, Bytes.u16(data, set + 2));
        }
        return set + 4 <= at + length;
    }
}
