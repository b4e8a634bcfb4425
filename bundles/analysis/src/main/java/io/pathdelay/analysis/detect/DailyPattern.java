package io.pathdelay.analysis.detect;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** Tells whether a series rose or fell in the same way at the same hours of earlier days. */
final class DailyPattern {
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final int DAYS = 7;

    /** The busy hour does not come on the minute. */
    private static final long TOLERANCE = Duration.ofMinutes(30).toMillis();

    /** How long before an episode the level that it left is looked for. */
    private static final long LEAD = Duration.ofHours(6).toMillis();

    /** An earlier change of this share of today's explains the episode. */
    private static final double SIMILAR = 0.6;

    private final Series today;
    private final List<Series> history;

    DailyPattern(Series today, List<Series> history) {
        this.today = today;
        this.history = history;
    }

    /** True if at least half of the days with data had such a change, so that one earlier incident excuses nothing for long. */
    boolean explains(Episode episode) {
        long end = Math.min(Math.min(episode.until(), today.time(today.micros().length)), episode.start() + DAY / 2);
        long from = Math.max(today.start(), episode.start() - LEAD);
        boolean rise = episode.size() > 0;
        double far = rise ? 0.95 : 0.05;
        // A step on top of a swell counts with the swell, which the earlier days have too.
        double size = Math.max(
                Math.abs(episode.size()), Math.abs(episode.after() - Quantiles.of(today.between(from, end), 1 - far)));
        int known = 0;
        int similar = 0;
        for (long ago = DAY; ago <= DAYS * DAY; ago += DAY) {
            double[] during = between(episode.start() - ago - TOLERANCE, end - ago + TOLERANCE);
            if (during.length > 0) {
                double left = Quantiles.of(between(from - ago - TOLERANCE, end - ago + TOLERANCE), 1 - far);
                double change = Quantiles.of(during, far) - left;
                known++;
                similar += (rise ? change : -change) >= SIMILAR * size ? 1 : 0;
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
