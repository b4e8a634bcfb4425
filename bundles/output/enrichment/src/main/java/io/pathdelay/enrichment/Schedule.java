package io.pathdelay.enrichment;

/**
 * When a parcel is next tried. Its patience is used up by the pauses that follow a look in vain, and by nothing else:
 * the time that the cluster or the plugin is down does not count.
 *
 * @param dueMillis on a clock that never jumps
 */
record Schedule(long dueMillis, long pauseMillis, long waitedMillis) {
    /** By default OpenNMS sends its bulk within half a second, and Elasticsearch shows it within one more. */
    private static final long FIRST_PAUSE_MILLIS = 1500;

    private static final long LONGEST_PAUSE_MILLIS = 30_000;

    static Schedule first(long now) {
        return new Schedule(now + FIRST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS, 0);
    }

    Schedule next(long now, boolean inVain) {
        return new Schedule(
                now + pauseMillis,
                Math.min(LONGEST_PAUSE_MILLIS, pauseMillis * 3 / 2),
                waitedMillis + (inVain ? pauseMillis : 0));
    }
}
