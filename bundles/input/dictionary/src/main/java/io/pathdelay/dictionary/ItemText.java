package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The usual text of a BGP community or an SRv6 segment. */
final class ItemText {
    static final int SEGMENT_BYTES = 16;

    private static final int ROUTE_TARGET = 2;
    private static final int SITE_OF_ORIGIN = 3;

    private ItemText() {}

    /** Null if the item has the wrong length for the dimension. */
    static @Nullable String of(Dimension dimension, byte[] data, int at, int length) {
        return switch (dimension) {
            case COMMUNITY -> length < 1 || length > 4 ? null : community(Bytes.unsigned(data, at, length));
            case EXTENDED_COMMUNITY -> length == 8 ? extended(data, at) : null;
            case LARGE_COMMUNITY ->
                length == 12
                        ? Bytes.u32(data, at) + ":" + Bytes.u32(data, at + 4) + ":" + Bytes.u32(data, at + 8)
                        : null;
            case SOURCE_COMMUNITY ->
                switch (length) {
                    case 8 -> of(Dimension.EXTENDED_COMMUNITY, data, at, length);
                    case 12 -> of(Dimension.LARGE_COMMUNITY, data, at, length);
                    default -> of(Dimension.COMMUNITY, data, at, length);
                };
            case SEGMENT_LIST ->
                length == SEGMENT_BYTES ? new IpAddress(Bytes.u64(data, at), Bytes.u64(data, at + 8)).toString() : null;
            default -> null;
        };
    }

    private static String community(long value) {
        return (value >>> 16) + ":" + (value & 0xffff);
    }

    /** RFC 4360 and RFC 5668. Other kinds have no common text, and are shown in hex. */
    private static String extended(byte[] data, int at) {
        int subType = Bytes.u8(data, at + 1);
        String owner = switch (Bytes.u8(data, at)) {
            case 0 -> Bytes.u16(data, at + 2) + ":" + Bytes.u32(data, at + 4);
            case 1 -> IpAddress.ofIpv4((int) Bytes.u32(data, at + 2)) + ":" + Bytes.u16(data, at + 6);
            case 2 -> Bytes.u32(data, at + 2) + ":" + Bytes.u16(data, at + 6);
            default -> null;
        };
        if (owner == null || (subType != ROUTE_TARGET && subType != SITE_OF_ORIGIN)) {
            return "0x" + HexFormat.of().formatHex(data, at, at + 8);
        }
        return (subType == ROUTE_TARGET ? "rt:" : "soo:") + owner;
    }
}
