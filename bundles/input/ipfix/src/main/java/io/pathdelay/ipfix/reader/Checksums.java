package io.pathdelay.ipfix.reader;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Names bytes by 64 bits, quickly. It guards against chance, not against a forger. Not thread-safe. */
final class Checksums {
    private final CRC32 high = new CRC32();
    private final CRC32C low = new CRC32C();

    long of(byte[] data, int from, int to) {
        high.reset();
        low.reset();
        high.update(data, from, to - from);
        low.update(data, from, to - from);
        return high.getValue() << 32 | low.getValue();
    }
}
