package io.pathdelay.ioam.trace;

import static io.pathdelay.dictionary.Bytes.u16;
import static io.pathdelay.dictionary.Bytes.u32;
import static io.pathdelay.dictionary.Bytes.u64;
import static io.pathdelay.dictionary.Bytes.u8;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the pre-allocated trace in a hop-by-hop header. It is used again for each packet.
 *
 * <pre>
 *  0  option type, length of the rest, reserved, kind of IOAM option
 *  4  namespace (16 bits), words in an entry (5), flags (4), free words (7)
 *  8  trace type (24), reserved
 * 12  the free words, then the entries, newest first
 * </pre>
 */
public final class TraceReader {
    /** An option holds 244 bytes of entries, and an id with a time takes 12. */
    public static final int MAX_HOPS = 20;

    private static final int PAD_1 = 0;
    private static final int IOAM_CHANGING = 0x31;
    private static final int IOAM_CONSTANT = 0x11;
    private static final int PRE_ALLOCATED_TRACE = 0;
    private static final int HEADER_BYTES = 12;
    private static final int OVERFLOW_FLAG = 0x0400;

    // A field of all ones is unavailable.
    private static final long ONES_16 = 0xffff;
    private static final long ONES_24 = 0xffffff;
    private static final long ONES_32 = 0xffffffffL;
    private static final long ONES_56 = 0xffffffffffffffL;

    private final int[] entries = new int[MAX_HOPS];
    private final long[] seconds = new long[MAX_HOPS];
    private final long[] fractions = new long[MAX_HOPS];
    private final List<TraceHop> hops = new ArrayList<>();
    private int namespace;
    private boolean overflowed;
    private boolean endsSilent;

    /**
     * Of several traces, the first that gives a delay is taken, so that the packet counts once.
     *
     * @return null if the header has no IOAM option; {@link PacketOutcome#MEASURED} if there are at least two hops
     */
    public @Nullable PacketOutcome read(byte[] data, int header, int packetEnd) {
        overflowed = false;
        if (header + 2 > packetEnd) {
            return null;
        }
        int headerEnd = header + 8 * (u8(data, header + 1) + 1);
        PacketOutcome outcome = null;
        int option = header + 2;
        while (option + 2 <= Math.min(headerEnd, packetEnd) && outcome != PacketOutcome.MEASURED) {
            int type = u8(data, option);
            int optionEnd = type == PAD_1 ? option + 1 : option + 2 + u8(data, option + 1);
            if (type == IOAM_CHANGING || type == IOAM_CONSTANT) {
                if (optionEnd > headerEnd || optionEnd < option + 4) {
                    return PacketOutcome.MALFORMED;
                }
                if (optionEnd > packetEnd) {
                    return PacketOutcome.CUT;
                }
                if (u8(data, option + 3) == PRE_ALLOCATED_TRACE) {
                    outcome = readTrace(data, option, optionEnd);
                } else if (outcome == null) {
                    outcome = PacketOutcome.OTHER_OPTION;
                }
            }
            option = optionEnd;
        }
        return outcome;
    }

    public int namespace() {
        return namespace;
    }

    /** The nodes with an id and a time, in the order of travel. The list changes with the next packet. */
    public List<TraceHop> hops() {
        return hops;
    }

    public long seconds(int hop) {
        return seconds[hop];
    }

    public long fraction(int hop) {
        return fractions[hop];
    }

    /** Whether a node found no room in the trace. */
    public boolean overflowed() {
        return overflowed;
    }

    /** Whether a node after the last hop is known to have left no time. */
    public boolean endsSilent() {
        return endsSilent;
    }

    private PacketOutcome readTrace(byte[] data, int option, int end) {
        if (option + HEADER_BYTES > end) {
            return PacketOutcome.MALFORMED;
        }
        namespace = u16(data, option + 4);
        int lengths = u16(data, option + 6);
        overflowed = (lengths & OVERFLOW_FLAG) != 0;
        TraceType type = new TraceType((int) (u32(data, option + 8) >> 8));
        if (4 * (lengths >> 11) != type.fixedBytes()) {
            return PacketOutcome.MALFORMED;
        }
        if (!type.canGiveDelay()) {
            return PacketOutcome.MISSING_FIELDS;
        }
        int count = 0;
        int entry = option + HEADER_BYTES + 4 * (lengths & 0x7f);
        int leastBytes = type.fixedBytes() + (type.has(TraceType.SNAPSHOT) ? 4 : 0);
        while (entry + leastBytes <= end) {
            entries[count++] = entry;
            int snapshotWords = type.has(TraceType.SNAPSHOT) ? u8(data, entry + type.fixedBytes()) : 0;
            entry += leastBytes + 4 * snapshotWords;
        }
        if (entry != end) {
            return PacketOutcome.MALFORMED;
        }
        readHops(data, type, count);
        return hops.size() < 2 ? PacketOutcome.TOO_FEW_STAMPS : PacketOutcome.MEASURED;
    }

    private void readHops(byte[] data, TraceType type, int count) {
        hops.clear();
        int unusable = 0;
        for (int i = count - 1; i >= 0; i--) {
            unusable = addHop(data, type, entries[i], unusable) ? 0 : unusable + 1;
        }
        endsSilent = overflowed || unusable > 0;
    }

    /** Returns false if the entry lacks an id or a time. */
    private boolean addHop(byte[] data, TraceType type, int entry, int unusableBefore) {
        long node = nodeId(data, type, entry);
        long second = u32(data, entry + type.offsetOf(TraceType.SECONDS));
        long fraction = u32(data, entry + type.offsetOf(TraceType.FRACTION));
        // Zeros are no time either: they are what some exporters pad a short sample with.
        if (node == ONES_56 || second == ONES_32 || fraction == ONES_32 || (second | fraction) == 0) {
            return false;
        }
        int hopLimit = u8(
                data, entry + type.offsetOf(type.has(TraceType.NODE_ID) ? TraceType.NODE_ID : TraceType.WIDE_NODE_ID));
        // A node that writes no entry at all still lowers the hop limit.
        int gap = hops.isEmpty() ? 0 : hops.get(hops.size() - 1).hopLimit() - hopLimit - 1;
        seconds[hops.size()] = second;
        fractions[hops.size()] = fraction;
        hops.add(new TraceHop(
                node,
                hopLimit,
                interfaceId(data, type, entry, 0),
                interfaceId(data, type, entry, 1),
                Math.max(gap, unusableBefore)));
        return true;
    }

    /** The short id, or else the wide one. */
    private static long nodeId(byte[] data, TraceType type, int entry) {
        long id = type.has(TraceType.NODE_ID) ? u32(data, entry) & ONES_24 : ONES_24;
        if (id != ONES_24) {
            return id;
        }
        return type.has(TraceType.WIDE_NODE_ID)
                ? u64(data, entry + type.offsetOf(TraceType.WIDE_NODE_ID)) & ONES_56
                : ONES_56;
    }

    /** The short id, or else the wide one. Side 0 is the ingress, and side 1 the egress. */
    private static long interfaceId(byte[] data, TraceType type, int entry, int side) {
        if (type.has(TraceType.INTERFACES)) {
            int id = u16(data, entry + type.offsetOf(TraceType.INTERFACES) + 2 * side);
            if (id != ONES_16) {
                return id;
            }
        }
        if (type.has(TraceType.WIDE_INTERFACES)) {
            long id = u32(data, entry + type.offsetOf(TraceType.WIDE_INTERFACES) + 4 * side);
            if (id != ONES_32) {
                return id;
            }
        }
        return TraceHop.NO_INTERFACE;
    }
}
