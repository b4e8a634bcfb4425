package io.pathdelay.core.totals.packed;

/** The length of a block's intervals, finest first. The coarser ones are made from the minutes, and only save time. */
public enum BlockStep {
    MINUTE(1),
    TEN_MINUTES(10),
    HOUR(60);

    private final int minutes;

    BlockStep(int minutes) {
        this.minutes = minutes;
    }

    /** What stores and blocks know it by. */
    public int minutes() {
        return minutes;
    }

    public long millis() {
        return minutes * 60_000L;
    }

    /** The start of the interval that holds the time. */
    public long floor(long timeMillis) {
        return timeMillis - Math.floorMod(timeMillis, millis());
    }

    long ceiling(long timeMillis) {
        return -floor(-timeMillis);
    }
}
