package io.pathdelay.analysis.totals;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TooManyTotalsException;
import io.pathdelay.core.totals.TotalsLevel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses how finely totals are read, so that a table stays within a bound on its points. No traffic is left out. */
public final class Resolution {

    /** Steps, in intervals. With an interval of a minute, stores keep totals that each is a multiple of. */
    private static final int[] STEPS = {1, 2, 5, 10, 30, 60, 120, 360, 720, 1440};

    private static final int MAX_INTERVALS = 11_000;

    /** A table by prefixes must leave room for about this many points in each row. */
    private static final int POINTS_PER_PREFIX = 8;

    /** With more of the packets folded, the next coarser level tells more. */
    private static final double MAX_FOLDED = 0.1;

    /** A row with fewer records has no history to compare with. */
    private static final int FEW_RECORDS = 3;

    private static final int LONG_ENOUGH_FOR_HISTORY = 10;

    private final TotalsReader reader;
    private final long interval;

    public Resolution(TotalsReader reader, long interval) {
        this.reader = reader;
        this.interval = interval;
    }

    /** The table by the finest dimensions that fit and that tell something, at the finest step that then fits. */
    public TotalsTable finest(Window window, long records, int maxPoints) throws StoreException {
        List<Dimension> prefixes = TotalsLevel.PREFIXES.dimensions();
        int maxKeys = maxPoints / POINTS_PER_PREFIX;
        if (records <= maxKeys && window.length() / interval <= MAX_INTERVALS) {
            TotalsTable table = reader.series(window, prefixes, interval, 2 * maxPoints);
            if (table.foldedShare() <= MAX_FOLDED && !isScattered(table)) {
                return table;
            }
        }
        TotalsTable summary = summary(window, maxKeys, maxPoints);
        return series(window, summary.dimensions(), summary.rows(), interval, maxPoints);
    }

    /** The table at the finest step from {@code shortest} on that fits, judging by the rows of another table. */
    public TotalsTable series(
            Window window, List<Dimension> dimensions, List<Row> expected, long shortest, int maxPoints)
            throws StoreException {
        for (long step = stepFor(window, expected, shortest, maxPoints); ; step = next(step)) {
            try {
                return reader.series(window, dimensions, step, 2 * maxPoints);
            } catch (TooManyTotalsException e) {
                if (step >= window.length()) {
                    throw e;
                }
            }
        }
    }

    public long stepFor(Window window, List<Row> expected, long shortest, int maxPoints) {
        long step = shortest;
        while (step < window.length()
                && (window.length() / step > MAX_INTERVALS || points(window, expected, step) > maxPoints)) {
            step = next(step);
        }
        return step;
    }

    /** For so many series that have a point in every interval. */
    public long stepFor(Window window, int series, int maxPoints) {
        long step = interval;
        while (step < window.length()
                && window.length() / step > Math.min(MAX_INTERVALS, maxPoints / Math.max(1, series))) {
            step = next(step);
        }
        return step;
    }

    private TotalsTable summary(Window window, int maxPrefixes, int maxKeys) throws StoreException {
        TotalsTable prefixes = trySummary(window, TotalsLevel.PREFIXES.dimensions(), maxPrefixes);
        if (prefixes != null && prefixes.foldedShare() <= MAX_FOLDED) {
            if (!isScattered(prefixes)) {
                return prefixes;
            }
            // The TTL still tells how far traffic has come.
            List<Dimension> withTtl = Stream.concat(TotalsLevel.CLASSES.dimensions().stream(), Stream.of(Dimension.TTL))
                    .toList();
            return reader.summary(window, withTtl, maxKeys);
        }
        TotalsTable classes = trySummary(window, TotalsLevel.CLASSES.dimensions(), maxKeys);
        return classes != null ? classes : reader.summary(window, TotalsLevel.INTERFACES.dimensions(), maxKeys);
    }

    private @Nullable TotalsTable trySummary(Window window, List<Dimension> dimensions, int maxKeys)
            throws StoreException {
        try {
            return reader.summary(window, dimensions, maxKeys);
        } catch (TooManyTotalsException e) {
            return null;
        }
    }

    /** Whether most records have prefixes that are hardly ever seen again, as with traffic from the Internet. */
    private boolean isScattered(TotalsTable table) {
        long inShortRows = Row.records(
                table.rows().stream().filter(row -> row.records() < FEW_RECORDS).toList());
        return table.window().length() > LONG_ENOUGH_FOR_HISTORY * interval
                && table.rows().size() > table.window().length() / interval
                && 2 * inShortRows > Row.records(table.rows());
    }

    private static double points(Window window, List<Row> rows, long step) {
        double points = 0;
        for (Row row : rows) {
            double overlap = (double) row.span().intersect(window).length();
            points += Math.min(
                    Math.ceil(overlap / step),
                    row.records() * overlap / row.span().length());
        }
        return points;
    }

    public long next(long step) {
        return Arrays.stream(STEPS)
                .mapToLong(intervals -> intervals * interval)
                .filter(longer -> longer > step)
                .findFirst()
                .orElse(2 * step);
    }
}
