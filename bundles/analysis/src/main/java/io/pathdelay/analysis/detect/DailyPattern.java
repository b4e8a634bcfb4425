package io.pathdelay.analysis.detect;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** Tells whether a series swelled in the same way at the same hours of earlier days. */
final class DailyPattern {

    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final int DAYS = 7;

    /** The busy hour does not come on the minute. */
    private static final long TOLERANCE = Duration.ofMinutes(30).toMillis();

    /** How long before a swell its calm level is looked for. */
    private static final long LEAD = Duration.ofHours(6).toMillis();

    /** An earlier swell of this share of the size explains the episode. */
    private static final double SIMILAR = 0.6;

    private final List<Series> history;

    DailyPattern(List<Series> history) {
        this.history = history;
    }

    /**
     * True if at least half of the days with data had such a swell, so that one earlier incident excuses nothing for long.
     *
     * @param now the end of the series in which the episode was found
     */
    boolean explains(Episode episode, long now) {
        long end = Math.min(Math.min(episode.until(), now), episode.start() + DAY / 2);
        int known = 0;
        int similar = 0;
        for (long ago = DAY; ago <= DAYS * DAY; ago += DAY) {
            double[] during = between(episode.start() - ago - TOLERANCE, end - ago + TOLERANCE);
            if (during.length > 0) {
                double calm = Quantiles.of(between(episode.start() - ago - LEAD, end - ago + TOLERANCE), 0.05);
                known++;
                similar += Quantiles.of(during, 0.95) - calm >= SIMILAR * episode.size() ? 1 : 0;
            }
        }
        return known > 0 && 2 * similar >= known;
    }

    private double[] between(long from, long to) {
        return history.stream()
                .flatMapToDouble(series -> Arrays.stream(series.between(from, to)))
                .toArray();
    }
}
