package io.pathdelay.core.totals.packed;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some keys of one node, hour and level, each with its series. Blocks add up: there may be any number for the same node
 * and hour, in any order. Blocks laid end to end are a <em>blob</em>, and can be read as one.
 *
 * <p>The bytes are the format's version, the level, the resolution in minutes, the hour since the epoch, the node, and
 * a section with two sections for each key: the key ({@link KeyCodec}) and its points ({@link Point#write}).
 *
 * @param bytes under {@link #USUAL_BYTES}, unless a single key takes more
 */
@SuppressWarnings("ArrayRecordComponent") // Stores hand the bytes on as they are.
public record TotalsBlock(
        TotalsLevel level,
        BlockStep resolution,
        long hourMillis,
        @Nullable IpAddress node,
        byte[] bytes) {
    public static final int VERSION = 1;

    /** DuckDB keeps values under 4 kB within its own blocks. */
    static final int USUAL_BYTES = 3900;

    /** A level is stored as its place here. */
    private static final List<TotalsLevel> LEVELS =
            List.of(TotalsLevel.INTERFACES, TotalsLevel.CLASSES, TotalsLevel.PREFIXES);

    record Header(
            TotalsLevel level,
            BlockStep resolution,
            long hourMillis,
            @Nullable IpAddress node) {}

    interface Visitor {
        void visit(Header header, ByteReader keys) throws StoreException;
    }

    /** The blob of these blocks. */
    public static byte[] join(List<TotalsBlock> blocks) {
        ByteWriter out = new ByteWriter();
        blocks.forEach(block -> out.raw(block.bytes, 0, block.bytes.length));
        return out.toArray();
    }

    static TotalsBlock of(Header header, ByteWriter keys) {
        ByteWriter out = new ByteWriter();
        out.varint(VERSION);
        out.varint(LEVELS.indexOf(header.level()));
        out.varint(header.resolution().minutes());
        out.varint(header.hourMillis() / BlockStep.HOUR.millis());
        out.address(header.node());
        out.section(keys.array(), 0, keys.length());
        return new TotalsBlock(header.level(), header.resolution(), header.hourMillis(), header.node(), out.toArray());
    }

    static void forEach(byte[] blob, Visitor visitor) throws StoreException {
        ByteReader in = new ByteReader(blob, 0, blob.length);
        try {
            while (in.hasMore()) {
                long version = in.varint();
                if (version != VERSION) {
                    throw new StoreException("Stored totals have format " + version
                            + ", and this Path Delay reads format " + VERSION + "; upgrade Path Delay");
                }
                TotalsLevel level = LEVELS.get((int) in.varint());
                BlockStep resolution = resolution(in.varint());
                long hourMillis = in.varint() * BlockStep.HOUR.millis();
                visitor.visit(new Header(level, resolution, hourMillis, in.address()), in.section());
            }
        } catch (IndexOutOfBoundsException e) {
            throw new StoreException("Stored totals are damaged; ask for another range, or restore a backup", e);
        }
    }

    private static BlockStep resolution(long minutes) {
        for (BlockStep resolution : BlockStep.values()) {
            if (resolution.minutes() == minutes) {
                return resolution;
            }
        }
        throw new IndexOutOfBoundsException(minutes);
    }
}
