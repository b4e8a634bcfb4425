package io.pathdelay.analysis.change;

import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds when a branch of some traffic's routes fell silent while the others took over its traffic, or the reverse. */
final class Handovers {

    /** So many points on each side of a silence are compared. */
    private static final int COMPARED = 10;

    private static final int LEAST_POINTS = 3;

    /** A silence in which irregular traffic should have sent so many records is no chance. */
    private static final double MISSED_RECORDS = 16;

    /** The same, where the traffic had used no other branch before. */
    private static final double MISSED_RECORDS_IF_ALONE = 10;

    private static final double REGULAR = 0.8;

    /**
     * The first interval that shows the new state.
     *
     * @param step how often the branch reported
     * @param lost whether the branch lost its traffic; otherwise it is new, and took traffic from the others
     */
    record Handover(long time, long step, boolean lost) {}

    private record Point(long time, double records, double packets) {}

    private final long step;
    private final int leastIntervals;

    Handovers(long step, int leastIntervals) {
        this.step = step;
        this.leastIntervals = leastIntervals;
    }

    List<Handover> find(Points branch, Points others) {
        // Most branches are never silent while the others report.
        if (IntStream.range(0, others.size()).allMatch(i -> branch.indexOf(others.time(i)) >= 0)) {
            return List.of();
        }
        List<Handover> found = new ArrayList<>();
        List<Point> own = points(branch, 1);
        List<Point> rest = points(others, 1);
        for (Handover silence : silences(own, rest)) {
            // The branch that takes over may have begun in the last interval of the old one.
            long last = silence.time();
            boolean overlapped = rest.stream().anyMatch(point -> point.time() == last)
                    && rest.stream()
                            .noneMatch(point -> point.time() < last && point.time() >= last - 3 * silence.step());
            found.add(new Handover(overlapped ? last : last + step, silence.step(), true));
        }
        // Backwards in time, a branch that begins falls silent.
        for (Handover start : silences(points(branch, -1), points(others, -1))) {
            found.add(new Handover(-start.time(), start.step(), false));
        }
        return found;
    }

    private static List<Point> points(Points points, int direction) {
        List<Point> list = new ArrayList<>(points.size());
        for (int i = 0; i < points.size(); i++) {
            int at = direction > 0 ? i : points.size() - 1 - i;
            list.add(new Point(direction * points.time(at), (double) points.records(at), points.packets(at)));
        }
        return list;
    }

    /** Each with the time of the branch's last point. */
    private List<Handover> silences(List<Point> own, List<Point> others) {
        List<Handover> found = new ArrayList<>();
        boolean lasting = isRegular(own);
        int runStart = 0;
        int next = 0;
        for (int i = LEAST_POINTS - 1; i < own.size(); i++) {
            long last = own.get(i).time();
            long resumed = i + 1 < own.size() ? own.get(i + 1).time() : Long.MAX_VALUE;
            while (next < others.size() && others.get(next).time() <= last) {
                next++;
            }
            int end = next;
            while (end < others.size() && others.get(end).time() < resumed) {
                end++;
            }
            List<Point> run = own.subList(Math.max(runStart, i + 1 - COMPARED), i + 1);
            if (end > next && run.size() >= LEAST_POINTS) {
                int first = next;
                while (first > 0 && others.get(first - 1).time() >= run.get(0).time()) {
                    first--;
                }

                if (isHandover(run, lasting, others.subList(first, next), others.subList(next, end))) {
                    found.add(new Handover(last, usualGap(run), true));
                    runStart = i + 1;
                }
            }
        }
        return found;
    }

    private boolean isHandover(List<Point> run, boolean lasting, List<Point> othersBefore, List<Point> othersAfter) {
        long last = run.get(run.size() - 1).time();
        // The last interval of the run holds part of both.
        List<Point> steady = run.subList(0, run.size() - 1);
        List<Point> beside =
                othersBefore.stream().filter(point -> point.time() < last).toList();
        double runLength = (double) (last - run.get(0).time());
        double records = sum(steady, Point::records) / runLength;
        long silence = othersAfter.get(othersAfter.size() - 1).time() - last;
        // With the interval of the move, if the others began in it.
        int shown = othersAfter.size() + (beside.isEmpty() ? othersBefore.size() : 0);
        boolean established = lasting && Math.max(run.size(), shown) >= COMPARED / 2;
        boolean significant = established
                ? shown >= leastIntervals + (beside.isEmpty() ? 0 : 2)
                : records * silence / dispersion(steady)
                        >= (beside.isEmpty() ? MISSED_RECORDS_IF_ALONE : MISSED_RECORDS);
        List<Point> after = othersAfter.subList(0, Math.min(COMPARED, othersAfter.size()));
        double afterLength = (double) (after.get(after.size() - 1).time() - last);
        double moreRecords = sum(after, Point::records) / afterLength - sum(beside, Point::records) / runLength;
        double lostPackets = sum(steady, Point::packets) / runLength;
        double morePackets =
                (sum(after, Point::packets) / afterLength - sum(beside, Point::packets) / runLength) / lostPackets;
        // A record may stand for a whole tunnel, and then only its packets grow.
        return significant && (moreRecords >= 0.5 * records || (lasting && morePackets >= 0.6 && morePackets <= 1.6));
    }

    private long usualGap(List<Point> run) {
        return Math.max(step, (long) Mean.median(gaps(run)));
    }

    private static DoubleStream gaps(List<Point> run) {
        return IntStream.range(1, run.size())
                .mapToDouble(i -> (double) (run.get(i).time() - run.get(i - 1).time()));
    }

    /** Lasting flows give as many records in every interval. */
    private boolean isRegular(List<Point> run) {
        long gap = usualGap(run);
        double records = Mean.median(run.stream().mapToDouble(Point::records));
        return gaps(run).filter(own -> own == gap).count() >= REGULAR * (run.size() - 1)
                && run.stream().filter(point -> point.records() == records).count() >= REGULAR * (run.size() - 1);
    }

    /** The variance of the counts over their mean: 1 for flows that come independently, more if they come in groups. */
    private static double dispersion(List<Point> run) {
        double mean = sum(run, Point::records) / run.size();
        return Math.max(1, sum(run, point -> (point.records() - mean) * (point.records() - mean)) / run.size() / mean);
    }

    private static double sum(List<Point> points, ToDoubleFunction<Point> figure) {
        return points.stream().mapToDouble(figure).sum();
    }
}
