package io.pathdelay.core.totals.packed;

import java.util.Arrays;

/** The bytes that {@link KeyCodec} wrote, to look a series up by. It shares its array until {@link #copy} is called. */
final class Key implements Comparable<Key> {
    private final byte[] bytes;
    private final int from;
    private final int to;
    private final int hash;

    Key(byte[] bytes, int from, int to) {
        this.bytes = bytes;
        this.from = from;
        this.to = to;
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum = 257 * sum + bytes[i];
        }
        this.hash = sum * 0x9e3779b9;
    }

    static Key read(ByteReader in) {
        ByteReader section = in.section();
        return new Key(section.array(), section.position(), section.end());
    }

    void write(ByteWriter out) {
        out.section(bytes, from, to);
    }

    Key copy() {
        return new Key(Arrays.copyOfRange(bytes, from, to), 0, to - from);
    }

    ByteReader reader() {
        return new ByteReader(bytes, from, to);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Key that && Arrays.equals(bytes, from, to, that.bytes, that.from, that.to);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** A hash map uses this where many keys collide, as made-up traffic could cause. */
    @Override
    public int compareTo(Key that) {
        return Arrays.compare(bytes, from, to, that.bytes, that.from, that.to);
    }
}
