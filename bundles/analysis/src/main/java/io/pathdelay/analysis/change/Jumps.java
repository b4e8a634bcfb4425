package io.pathdelay.analysis.change;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the jumps of one link against a baseline: the median of its recent ordinary intervals. */
final class Jumps {

    private static final int SHORTEST_BASELINE = 5;
    private static final int LONGEST_BASELINE = 60;

    /** A jump is at least so many times the spread of the baseline. */
    private static final int SPREADS = 6;

    private static final int INTERVALS_TO_RECOVER = 3;

    /** A burst that is over by its second interval has less than this share of its first. */
    private static final double SUSTAINED = 0.6;

    private static final int MAX_NESTING = 8;

    private record Baseline(double level, double threshold) {}

    private final Levels levels;
    private final List<Levels.Point> points;
    private final Sensitivity sensitivity;
    private final List<Jump> found = new ArrayList<>();

    private Jumps(Levels levels, Sensitivity sensitivity) {
        this.levels = levels;
        this.points = levels.points();
        this.sensitivity = sensitivity;
    }

    static List<Jump> of(Levels levels, Sensitivity sensitivity) {
        Jumps jumps = new Jumps(levels, sensitivity);
        jumps.scan(0, levels.points().size(), 0);
        return jumps.found;
    }

    private void scan(int from, int to, int depth) {
        Deque<Levels.Point> ordinary = new ArrayDeque<>();
        int floor = from;
        for (int i = from; i + sensitivity.intervals() <= to; ) {
            Baseline baseline = baselineIfNeeded(ordinary, points.get(i));
            int sign = baseline != null && points.get(i).micros() < baseline.level() ? -1 : 1;
            if (baseline == null || !lasts(i, to, baseline, sign)) {
                ordinary.add(points.get(i++));
                if (ordinary.size() > LONGEST_BASELINE) {
                    ordinary.remove();
                }
                continue;
            }
            int end = recovery(i, to, baseline, sign);
            record(floor, i, end, baseline, sign);
            if (sign < 0 && end - i > SHORTEST_BASELINE) {
                // The lower level is the new normal, and going back to the old one is a rise.
                ordinary.clear();
                i++;
            } else {
                if (depth < MAX_NESTING) {
                    scan(i + 1, end, depth + 1);
                }
                i = end;
            }
            floor = i;
        }
    }

    /** Null if it is too early, or if the point lies among the ordinary ones, which spares most of the sorting. */
    private @Nullable Baseline baselineIfNeeded(Deque<Levels.Point> ordinary, Levels.Point point) {
        if (ordinary.size() < SHORTEST_BASELINE) {
            return null;
        }
        long near = ordinary.stream()
                .filter(other -> Math.abs(other.micros() - point.micros()) <= sensitivity.minimumMicros())
                .count();
        if (2 * near > ordinary.size()) {
            return null;
        }
        double level = Levels.median(ordinary, Levels.Point::micros);
        double ofPath = sensitivity.share() * Levels.median(ordinary, Levels.Point::pathMicros);
        return new Baseline(
                level,
                Math.max(SPREADS * Levels.spread(ordinary, level), Math.max(ofPath, sensitivity.minimumMicros())));
    }

    /**
     * Nodes export at different moments, so a jump further up the path shows here too, for two intervals. It shows by no
     * more than the delay before this link drifts, so that much does not count.
     */
    private boolean lasts(int start, int to, Baseline baseline, int sign) {
        int last = start + sensitivity.intervals() - 1;
        double least = Double.POSITIVE_INFINITY;
        double drift = 0;
        for (int i = start; i <= last; i++) {
            least = Math.min(least, excess(i, baseline, sign));
            drift = Math.max(drift, points.get(i).drift());
        }
        boolean goesOn = last + 1 < to
                ? isOff(last + 1, baseline, sign)
                : excess(last, baseline, sign) >= SUSTAINED * excess(start, baseline, sign);
        return least - drift > baseline.threshold() && goesOn;
    }

    private int recovery(int start, int to, Baseline baseline, int sign) {
        int back = 0;
        for (int i = start; i < to; i++) {
            back = isOff(i, baseline, sign) ? 0 : back + 1;
            if (back == INTERVALS_TO_RECOVER) {
                return i + 1 - back;
            }
        }
        return to;
    }

    private void record(int floor, int start, int end, Baseline baseline, int sign) {
        int first = start;
        while (first > Math.max(floor, start - 2) && isOff(first - 1, baseline, sign)) {
            first--;
        }
        // The first interval holds some of the time before the jump.
        double after = Levels.median(
                points.subList(start + 1, end).stream()
                        .filter(point -> sign * (point.micros() - baseline.level()) > baseline.threshold())
                        .limit(LONGEST_BASELINE)
                        .toList(),
                Levels.Point::micros);
        Long back = end < points.size() ? points.get(end).time() : null;
        found.add(new Jump(
                levels,
                points.get(first).time(),
                back,
                baseline.level(),
                after,
                baseline.level() + sign * baseline.threshold() / 2));
    }

    private boolean isOff(int index, Baseline baseline, int sign) {
        return excess(index, baseline, sign) > baseline.threshold() / 2;
    }

    private double excess(int index, Baseline baseline, int sign) {
        return sign * (points.get(index).micros() - baseline.level());
    }
}
