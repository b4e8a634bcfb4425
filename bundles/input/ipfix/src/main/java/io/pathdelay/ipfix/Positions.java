package io.pathdelay.ipfix;

/** Room to note where the fields of one record lie. */
final class Positions {
    final int[] offsets;
    final int[] lengths;

    Positions(int fields) {
        offsets = new int[fields];
        lengths = new int[fields];
    }

    /** See {@link Layout#locate}. */
    int locate(Layout layout, byte[] data, int at, int end) {
        return layout.locate(data, at, end, offsets, lengths);
    }

    /** Whether the bytes are whole records and then padding. */
    boolean fits(Layout layout, byte[] data, int from, int end) {
        int at = from;
        while (!layout.fixed && end - at >= layout.minLength) {
            at = locate(layout, data, at, end);
            if (at == Layout.DOES_NOT_FIT) {
                return false;
            }
        }
        return true;
    }
}
