package io.pathdelay.analysis.detect;

import io.pathdelay.analysis.detect.Departure.Step;
import io.pathdelay.analysis.detect.Episode.Shape;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Walks along a series, and finds where it leaves the median of its latest ordinary points. */
final class Steps {

    /** How many points may prove a step. */
    private static final int HORIZON = 24;

    /** Within a rise only a sudden step counts, or a ramp would be a flight of them. */
    private static final int HORIZON_WITHIN_RISE = 6;

    private static final int MAX_NESTING = 8;

    /** A shorter baseline may be calm by chance, so the noise of the whole series counts too. */
    private static final int TRUSTED_BASELINE = 15;

    /** A step has half of its size after this time. What takes longer is a drift. */
    static final long SUDDEN = Duration.ofMinutes(5).toMillis();

    private final SeriesPoints points;
    private final List<Episode> episodes = new ArrayList<>();
    private final Recurrence recurrence;

    private Steps(SeriesPoints points) {
        this.points = points;
        this.recurrence = new Recurrence(points);
    }

    static List<Episode> find(SeriesPoints points) {
        Steps steps = new Steps(points);
        steps.scan(0, points.size(), 0);
        return steps.recurrence.merge(steps.episodes);
    }

    private void scan(int from, int to, int depth) {
        Baseline baseline = new Baseline(Math.max(0, to - from));
        double jitter = points.jitter(from, Math.min(to, from + Baseline.LONGEST));
        int floor = from;
        for (int i = from; i < to; ) {
            double level = baseline.level();
            double noise = Math.max(baseline.noise(), baseline.size() < TRUSTED_BASELINE ? jitter : 0);
            double gate = Departure.gate(points.leastChange(level), noise);
            if (baseline.size() < Baseline.SHORTEST || Math.abs(points.value(i) - level) <= gate) {
                baseline.add(points.value(i++));
                i = skipOrdinary(i, to, baseline, level, gate);
                continue;
            }
            Departure departure = new Departure(points, i, level, noise, baseline.size());
            Step step = departure.confirm(
                    floor, to, points.leastIntervals() + (depth == 0 ? HORIZON : HORIZON_WITHIN_RISE));
            if (step == null) {
                boolean spike = depth == 0 && departure.isSpike();
                if (spike) {
                    recurrence.addSpike(i, level);
                }
                if (!spike || !departure.isRise()) {
                    baseline.add(points.value(i));
                }
                i++;
            } else if (departure.isRise()) {
                addRise(step, level, depth);
                i = step.end();
                floor = i + Departure.POINTS_TO_RECOVER;
            } else if (step.end() < to && step.end() - step.start() <= Baseline.SHORTEST) {
                i = floor = step.end();
            } else {
                // The lower level is the new normal, and going back to the old one is a rise.
                if (depth == 0) {
                    addDrop(step, level);
                }
                baseline.clear();
                i = floor = Math.max(i, step.start()) + 1;
                jitter = points.jitter(i, Math.min(to, i + Baseline.LONGEST));
            }
        }
    }

    /** A long baseline hardly moves while the points stay well within its gate, so it need not be sorted for each. */
    private int skipOrdinary(int from, int to, Baseline baseline, double level, double gate) {
        int i = from;
        while (i < to && baseline.size() == Baseline.LONGEST && Math.abs(points.value(i) - level) <= 0.75 * gate) {
            baseline.add(points.value(i++));
        }
        return i;
    }

    private void addRise(Step step, double level, int depth) {
        int place = episodes.size();
        if (depth < MAX_NESTING) {
            scan(step.start() + 1, step.end(), depth + 1);
        }
        // A further rise on top of this one does not count towards its level.
        int to = place < episodes.size() ? points.at(episodes.get(place).start()) : step.end();
        double highest = Drifts.highestLevel(points, step.start(), to);
        if (to < step.confirmed() && highest - level <= points.leastChange(level)) {
            // Only the further rise made this one count.
            return;
        }
        if (isSudden(step, level, highest, to)) {
            episodes.add(place, episode(Shape.STEP, step, level, levelAfter(step, level, to)));
        } else if (depth == 0) {
            episodes.add(place, episode(Shape.DRIFT, step, level, highest));
        }
        if (depth == 0) {
            recurrence.addRise(step.start(), step.end(), episodes.get(place));
        }
    }

    private void addDrop(Step step, double level) {
        double after = levelAfter(step, level, step.end());
        double justBefore = points.median(Math.max(0, step.start() - 3), step.start());
        if (isSudden(step, justBefore, after, step.end()) && justBefore - after > (level - after) / 2) {
            episodes.add(episode(Shape.DROP, step, level, after));
        }
    }

    private boolean isSudden(Step step, double from, double eventually, int to) {
        int soon = Math.max(step.start() + 1, points.at(points.time(step.start()) + SUDDEN));
        int last = Math.min(to, soon + 2);
        return IntStream.range(step.start(), last).anyMatch(i -> (points.value(i) - from) / (eventually - from) >= 0.5);
    }

    /** The first interval is left out, since it holds some of the time before the step. */
    private double levelAfter(Step step, double level, int to) {
        double[] off = IntStream.range(step.start() + 1, to)
                .mapToDouble(points::value)
                .filter(value -> Math.abs(value - level) > step.margin())
                .limit(Baseline.LONGEST)
                .toArray();
        return off.length == 0 ? points.value(step.start()) : Quantiles.median(off);
    }

    private Episode episode(Shape shape, Step step, double before, double after) {
        return new Episode(
                shape,
                points.onset(step.start()),
                points.endTime(step.end()),
                before,
                after,
                before + Math.copySign(step.margin(), after - before),
                Math.max(1, Math.abs(after - before) / step.threshold()));
    }
}
