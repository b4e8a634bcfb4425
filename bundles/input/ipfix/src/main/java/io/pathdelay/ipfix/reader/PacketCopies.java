package io.pathdelay.ipfix.reader;

import io.pathdelay.core.status.Counter;
import java.util.Map;

/** Remembers the latest measured packets, which a capture on a bond, a bridge or a VLAN holds more than once. */
final class PacketCopies {
    static final Counter DUPLICATES = Counter.of(
            "duplicatePackets", "Further copies of a traced packet in a capture, as from a second interface");

    private static final int MAX_PACKETS = 1 << 16;
    private static final long WINDOW_MILLIS = 1000;

    /** The headers, with their timestamps, tell packets apart. Two interfaces may cut the rest differently. */
    private static final int MAX_BYTES = 1024;

    private final Checksums checksums = new Checksums();
    private final Map<Long, Long> seenAt = new RecentMap<>(MAX_PACKETS);

    boolean isKnown(byte[] data, int from, int to, long millis) {
        Long earlier = seenAt.isEmpty() ? null : seenAt.get(checksum(data, from, to));
        return earlier != null && Math.abs(millis - earlier) <= WINDOW_MILLIS;
    }

    void remember(byte[] data, int from, int to, long millis) {
        seenAt.put(checksum(data, from, to), millis);
    }

    private long checksum(byte[] data, int from, int to) {
        return checksums.of(data, from, Math.min(to, from + MAX_BYTES));
    }
}
