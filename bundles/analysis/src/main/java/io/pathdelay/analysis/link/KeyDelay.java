package io.pathdelay.analysis.link;

import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Points;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a link added to the traffic with one value of its shared key, in the intervals in which both ends reported it. */
public final class KeyDelay {

    private static final double UNEQUAL = 0.08;
    private static final int ENOUGH_INTERVALS = 8;

    private final List<?> key;
    private final List<Row> nearRows;
    private final List<Row> farRows;
    private final long step;
    final @Nullable Points near;
    final Points far;

    /** For each point of the far end, that of the near end in the same interval; negative if there is none. */
    private final int[] nearPoint;

    /** Without rows at the near end, the figures are the far end's own. */
    KeyDelay(List<?> key, List<Row> nearRows, List<Row> farRows, long step) {
        this.key = key;
        this.nearRows = nearRows;
        this.farRows = farRows;
        this.step = step;
        far = Points.of(farRows, step);
        Points start = nearRows.isEmpty() ? null : Points.of(nearRows, step);
        near = start;
        nearPoint = new int[far.size()];
        int at = 0;
        for (int i = 0; start != null && i < far.size(); i++) {
            while (at < start.size() && start.time(at) < far.time(i)) {
                at++;
            }
            nearPoint[i] = at < start.size() && start.time(at) == far.time(i) ? at : -1;
        }
        // Where all the traffic has come the same way, a part of it has the same mean as the whole.
        if (start != null && (nearRows.size() > 1 || key.isEmpty())) {
            skipUnequalCounts(start);
        }
    }

    /** Where the ends usually count the same packets, an interval in which they do not has lost a message. */
    private void skipUnequalCounts(Points start) {
        double[] ratios = new double[far.size()];
        boolean anyUnequal = false;
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = nearPoint[i] < 0 ? Double.NaN : far.packets(i) / start.packets(nearPoint[i]);
            anyUnequal |= Math.abs(ratios[i] - 1) > UNEQUAL;
        }
        if (!anyUnequal || ratios.length < ENOUGH_INTERVALS) {
            return;
        }
        double usual = Mean.median(Arrays.stream(ratios));
        double noise = Mean.median(Arrays.stream(ratios).map(ratio -> Math.abs(ratio / usual - 1)));
        for (int i = 0; noise < UNEQUAL / 2 && i < ratios.length; i++) {
            if (Math.abs(ratios[i] / usual - 1) > Math.max(UNEQUAL, 6 * noise) && Math.abs(ratios[i] - 1) > UNEQUAL) {
                nearPoint[i] = -1;
            }
        }
    }

    public List<?> key() {
        return key;
    }

    public List<Row> nearRows() {
        return nearRows;
    }

    public List<Row> farRows() {
        return farRows;
    }

    public Stream<Row> rows() {
        return Stream.concat(nearRows.stream(), farRows.stream());
    }

    int nearPoint(int point) {
        return nearPoint[point];
    }

    /** NaN if only the far end reported in that interval. */
    double micros(int point) {
        if (near == null) {
            return far.micros(point);
        }
        return nearPoint[point] < 0 ? Double.NaN : far.micros(point) - near.micros(nearPoint[point]);
    }

    /** Weighted by the packets at the far end. */
    public Mean mean(Window window) {
        Mean mean = new Mean();
        points(window).forEach(point -> mean.add(micros(point), far.packets(point)));
        return mean;
    }

    /** The figure of each measured interval that overlaps the window. */
    public double[] values(Window window) {
        return points(window).mapToDouble(this::micros).toArray();
    }

    /** When those intervals start. */
    public LongStream times(Window window) {
        return points(window).mapToLong(far::time);
    }

    private IntStream points(Window window) {
        return IntStream.range(far.firstFrom(window.from() - step + 1), far.firstFrom(window.to()))
                .filter(point -> !Double.isNaN(micros(point)));
    }
}
