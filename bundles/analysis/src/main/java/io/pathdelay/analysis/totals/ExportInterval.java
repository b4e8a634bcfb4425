package io.pathdelay.analysis.totals;

import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TooManyTotalsException;
import io.pathdelay.core.totals.TotalsLevel;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Tells from the gaps between records how often exporters report lasting traffic. */
public final class ExportInterval {

    private static final long SECOND = 1000;
    private static final int[] SECONDS = {1, 2, 5, 10, 15, 20, 30};
    private static final long PROBE = Duration.ofMinutes(3).toMillis();
    private static final int MAX_POINTS = 50_000;
    private static final int MAX_GAPS = 1_000;

    /** Gaps are regular if this share of them is the same. Brief flows end at any time, so theirs are not. */
    private static final double REGULAR = 0.7;

    private ExportInterval() {}

    /** The interval of the slowest exporter if all report regularly and more than once a minute; else a minute. */
    public static long of(TotalsReader reader, Window data) throws StoreException {
        Window latest = new Window(Math.max(data.from(), data.to() - PROBE), data.to());
        TotalsTable table;
        try {
            table = reader.series(latest, TotalsLevel.PREFIXES.dimensions(), SECOND, MAX_POINTS);
        } catch (TooManyTotalsException e) {
            return TotalsReader.MINUTE;
        }
        long slowest = Row.group(table.rows(), Row::node).values().stream()
                .mapToLong(rows -> regularGap(rows).orElse(TotalsReader.MINUTE))
                .max()
                .orElse(TotalsReader.MINUTE);
        return Arrays.stream(SECONDS)
                .mapToLong(seconds -> seconds * SECOND)
                .filter(interval -> interval >= slowest)
                .findFirst()
                .orElse(TotalsReader.MINUTE);
    }

    /** The time from one point of a row to its next, if that is nearly always the same. */
    public static Optional<Long> regularGap(List<Row> rows) {
        long[] gaps = new long[MAX_GAPS];
        int size = 0;
        for (Row row : rows) {
            long[] times = row.series().times();
            for (int i = 1; i < times.length && size < MAX_GAPS; i++) {
                gaps[size++] = times[i] - times[i - 1];
            }
        }
        Arrays.sort(gaps, 0, size);
        long median = gaps[size / 2];
        long same = Arrays.stream(gaps, 0, size).filter(gap -> gap == median).count();
        return size >= 3 && same >= REGULAR * size ? Optional.of(median) : Optional.empty();
    }
}
