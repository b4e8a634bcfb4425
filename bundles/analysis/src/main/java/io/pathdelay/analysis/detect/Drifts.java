package io.pathdelay.analysis.detect;

import io.pathdelay.analysis.detect.Episode.Shape;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds rises so slow that a baseline follows them, by comparing medians of blocks of points that are hours apart. */
final class Drifts {

    private static final int BLOCK = 10;
    private static final long LOOK_BACK = Duration.ofHours(6).toMillis();

    /** Of the noise of single points. A block's median has about 0.4 of that. */
    private static final double DEVIATIONS = 2.5;

    private record Block(int start, int end, double level) {}

    private final SeriesPoints points;
    private final List<Block> blocks = new ArrayList<>();
    private final List<Episode> found = new ArrayList<>();

    private Drifts(SeriesPoints points, List<Episode> steps) {
        this.points = points;
        boolean[] explained = new boolean[points.size()];
        for (Episode step : steps) {
            if (step.shape() == Shape.STEP || step.shape() == Shape.RECURRING) {
                Arrays.fill(explained, points.at(step.start()), points.at(step.until()), true);
            }
        }
        int start = 0;
        for (int i = 0; i < points.size(); i++) {
            if (explained[i]) {
                start = i + 1;
            } else if (i + 1 - start == BLOCK) {
                blocks.add(new Block(start, i + 1, points.median(start, i + 1)));
                start = i + 1;
            }
        }
        if (start < points.size()
                && !blocks.isEmpty()
                && blocks.get(blocks.size() - 1).end() == start) {
            int from = points.size() - BLOCK;
            blocks.add(new Block(from, points.size(), points.median(from, points.size())));
        }
    }

    /** The drifts outside the steps. One that was steep enough to be found among these is found again here. */
    static List<Episode> find(SeriesPoints points, List<Episode> steps) {
        Drifts drifts = new Drifts(points, steps);
        drifts.scan();
        return drifts.found;
    }

    /** The highest median of a block of points. */
    static double highestLevel(SeriesPoints points, int from, int to) {
        double highest = points.median(Math.max(from, to - BLOCK), to);
        for (int i = from; i + BLOCK <= to; i += BLOCK) {
            highest = Math.max(highest, points.median(i, i + BLOCK));
        }
        return highest;
    }

    private void scan() {
        int oldest = 0;
        for (int i = 2; i + 1 < blocks.size(); i++) {
            while (oldest < i - 2 && time(i) - time(oldest) > LOOK_BACK) {
                oldest++;
            }
            int lowest = lowestPair(oldest, i);
            double base = Math.max(level(lowest), level(lowest + 1));
            double size = Math.min(level(i), level(i + 1)) - base;
            if (size <= points.leastChange(base)) {
                continue;
            }
            double noise = Math.max(jitter(lowest, lowest + 1), jitter(i, i + 1));
            double threshold = Math.max(points.leastChange(base), DEVIATIONS * noise);
            if (size - slack(i) > threshold) {
                oldest = add(lowest, i, base, size, threshold);
                i = oldest + 1;
            }
        }
    }

    /** Returns the first block after the drift. */
    private int add(int lowest, int confirmed, double base, double size, double threshold) {
        double normal = base + threshold / 2;
        double highest = base;
        int back = confirmed;
        for (; back < blocks.size() && level(back) > normal; back++) {
            highest = Math.max(highest, level(back));
        }
        int start = points.crossing(
                blocks.get(lowest).start(), blocks.get(confirmed).end(), base, base + size / 3);
        int end = back == blocks.size()
                ? points.size()
                : points.crossing(blocks.get(back - 1).start(), blocks.get(back).end(), level(back - 1), normal);
        found.add(new Episode(
                Shape.DRIFT,
                points.onset(start),
                points.endTime(end),
                base,
                highest,
                normal,
                (highest - base) / threshold));
        return back;
    }

    /** The first of the two neighbouring blocks whose higher level is the lowest. */
    private int lowestPair(int from, int to) {
        int lowest = from;
        for (int i = from + 1; i + 1 < to; i++) {
            if (Math.max(level(i), level(i + 1)) <= Math.max(level(lowest), level(lowest + 1))) {
                lowest = i;
            }
        }
        return lowest;
    }

    private double slack(int block) {
        double[] slack = new double[BLOCK];
        Arrays.setAll(slack, i -> points.slack(blocks.get(block).start() + i));
        return Quantiles.median(slack);
    }

    private double jitter(int first, int last) {
        return points.jitter(blocks.get(first).start(), blocks.get(last).end());
    }

    private double level(int block) {
        return blocks.get(block).level();
    }

    private long time(int block) {
        return points.time(blocks.get(block).start());
    }
}
