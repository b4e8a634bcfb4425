package io.pathdelay.ioam.meter;

/** The three ways in which IOAM nodes write a time (RFC 9197, section 5). A packet does not say which it holds. */
public enum TimeFormat {
    /** Seconds since 1970, and microseconds. Linux writes this. */
    POSIX(1_000_000, 0),
    /** Seconds since 1970 in TAI, which has been 37 s ahead of UTC since 2017, and nanoseconds. */
    PTP(1_000_000_000, 37),
    /** Seconds since 1900, and units of 2^-32 s. */
    NTP(1L << 32, 2_208_988_800L);

    private final long fractionsPerSecond;
    private final long secondsAtUnixEpoch;

    TimeFormat(long fractionsPerSecond, long secondsAtUnixEpoch) {
        this.fractionsPerSecond = fractionsPerSecond;
        this.secondsAtUnixEpoch = secondsAtUnixEpoch;
    }

    boolean allows(long fraction) {
        return fraction < fractionsPerSecond;
    }

    long nanos(long fraction) {
        return switch (this) {
            case POSIX -> fraction * 1000;
            case PTP -> fraction;
            case NTP -> (fraction * 1_000_000_000 + (1L << 31)) >> 32;
        };
    }

    /** NTP's seconds start again at 0 in 2036, which the mask allows for. */
    long unixSeconds(long seconds) {
        return (seconds - secondsAtUnixEpoch) & 0xffffffffL;
    }
}
