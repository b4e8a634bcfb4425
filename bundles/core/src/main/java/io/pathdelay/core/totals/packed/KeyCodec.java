package io.pathdelay.core.totals.packed;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.totals.TotalsLevel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a key as a tag and a value for each dimension that has one, level by level. So the key of one level is the
 * start of the key of the next. A folded key is a key of {@link TotalsLevel#INTERFACES} and the tag 0. The node is not
 * in the key, but in the block's header.
 */
final class KeyCodec {
    private static final int FOLDED = 0;

    /** A dimension's tag is its place here, from 1. Tags are stored: add at the end, and never remove. */
    private static final List<Dimension> TAGGED = List.of(
            Dimension.NODE_ID,
            Dimension.LOCATION,
            Dimension.FLOW_DIRECTION,
            Dimension.INGRESS_INTERFACE,
            Dimension.EGRESS_INTERFACE,
            Dimension.EGRESS_PHYSICAL_INTERFACE,
            Dimension.NEXT_HOP,
            Dimension.BGP_NEXT_HOP,
            Dimension.PREVIOUS_NODE,
            Dimension.PREVIOUS_INTERFACE,
            Dimension.OUTER_SOURCE,
            Dimension.OUTER_DESTINATION,
            Dimension.SEGMENT_LIST,
            Dimension.ACTIVE_SEGMENT,
            Dimension.MPLS_TOP_LABEL,
            Dimension.TRACE_PATH,
            Dimension.COMMUNITY,
            Dimension.EXTENDED_COMMUNITY,
            Dimension.LARGE_COMMUNITY,
            Dimension.VRF,
            Dimension.DSCP,
            Dimension.SOURCE,
            Dimension.DESTINATION,
            Dimension.TTL,
            Dimension.SEGMENTS_LEFT,
            Dimension.APPLICATION,
            Dimension.MPLS_LABEL,
            Dimension.SOURCE_COMMUNITY,
            Dimension.SOURCE_PREFIX_LENGTH,
            Dimension.DESTINATION_PREFIX_LENGTH,
            Dimension.PROTOCOL);

    private record Field(Dimension dimension, long bit, int tag) {}

    /** What each level adds to the one before it. */
    private static final Field[][] FIELDS =
            Stream.of(TotalsLevel.values()).map(KeyCodec::addedBy).toArray(Field[][]::new);

    record Decoded(DimensionValues values, boolean folded) {}

    private KeyCodec() {}

    /** Writes what a level adds to the key of the level before it. */
    @SuppressWarnings("EnumOrdinal") // It indexes memory only.
    static void append(TotalsLevel level, DimensionValues values, ByteWriter out) {
        long present = values.presentBits();
        for (Field field : FIELDS[level.ordinal()]) {
            if ((present & field.bit()) != 0) {
                out.varint(field.tag());
                writeValue(field.dimension(), values, out);
            }
        }
    }

    static Decoded decode(Key key, @Nullable IpAddress node) {
        DimensionValues.Builder values = DimensionValues.builder().set(Dimension.NODE, node);
        ByteReader in = key.reader();
        while (in.hasMore()) {
            int tag = (int) in.varint();
            if (tag == FOLDED) {
                return new Decoded(values.build(), true);
            }
            Dimension dimension = TAGGED.get(tag - 1);
            values.set(dimension, readValue(dimension, in));
        }
        return new Decoded(values.build(), false);
    }

    /** The key of {@link TotalsLevel#INTERFACES} that this key starts with. */
    static Key interfacesOf(Key key) {
        ByteWriter out = new ByteWriter();
        append(TotalsLevel.INTERFACES, decode(key, null).values(), out);
        return new Key(out.array(), 0, out.length());
    }

    static Key folded(Key interfaces) {
        ByteReader in = interfaces.reader();
        ByteWriter out = new ByteWriter();
        out.raw(in.array(), in.position(), in.end());
        out.varint(FOLDED);
        return new Key(out.array(), 0, out.length());
    }

    private static void writeValue(Dimension dimension, DimensionValues values, ByteWriter out) {
        switch (dimension.kind()) {
            case NUMBER -> out.varint(values.number(dimension));
            case TEXT -> out.text(requireNonNull(values.text(dimension)));
            case ADDRESS -> {
                IpAddress address = new IpAddress(values.addressHigh(dimension), values.addressLow(dimension));
                out.address(
                        TotalsLevel.isCut(dimension)
                                ? TotalsLevel.prefixOf(address).first()
                                : address);
            }
            case TEXT_SET -> {
                List<String> members = values.textSet(dimension);
                out.varint(members.size());
                (members.size() == 1 ? members : members.stream().sorted().toList()).forEach(out::text);
            }
        }
    }

    private static @Nullable Object readValue(Dimension dimension, ByteReader in) {
        return switch (dimension.kind()) {
            case NUMBER -> in.varint();
            case TEXT -> in.text();
            case ADDRESS -> in.address();
            case TEXT_SET -> {
                List<String> members = new ArrayList<>();
                for (int left = in.length(); left > 0; left--) {
                    members.add(in.text());
                }
                yield members;
            }
        };
    }

    @SuppressWarnings("EnumOrdinal") // It indexes memory only.
    private static Field[] addedBy(TotalsLevel level) {
        List<Dimension> added = new ArrayList<>(level.dimensions());
        added.remove(Dimension.NODE);
        Stream.of(TotalsLevel.values())
                .filter(earlier -> earlier.compareTo(level) < 0)
                .forEach(earlier -> added.removeAll(earlier.dimensions()));
        if (!TAGGED.containsAll(added)) {
            throw new IllegalStateException("A dimension of " + level + " has no tag");
        }
        return TAGGED.stream()
                .filter(added::contains)
                .map(dimension -> new Field(dimension, 1L << dimension.ordinal(), TAGGED.indexOf(dimension) + 1))
                .toArray(Field[]::new);
    }
}
