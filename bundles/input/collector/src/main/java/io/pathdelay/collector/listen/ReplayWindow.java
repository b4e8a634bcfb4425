package io.pathdelay.collector.listen;

/** Notices DTLS records that come twice (RFC 6347, 4.1.2.6). The JDK's engine does not, and they would count twice. */
final class ReplayWindow {
    private long highest = -1;

    /** Bit n says that the record n before the highest has been seen. */
    private long seen;

    /** For a record that has passed its check. One too old for the window counts as a repeat. */
    boolean isFirst(long number) {
        if (number > highest) {
            long ahead = number - highest;
            seen = (ahead < Long.SIZE ? seen << ahead : 0) | 1;
            highest = number;
            return true;
        }
        long behind = highest - number;
        if (behind >= Long.SIZE || (seen & 1L << behind) != 0) {
            return false;
        }
        seen |= 1L << behind;
        return true;
    }
}
