package io.pathdelay.analysis.link;

import io.pathdelay.analysis.detect.Series;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Points;
import io.pathdelay.analysis.totals.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a link added to some of its traffic in each interval of a table. NaN stands for an interval without a figure. */
public final class HopSeries {

    /** The last so many intervals say how a link stands. */
    private static final int LATEST = 3;

    /** Queues only add delay, so the usual level lies below the middle. */
    private static final double USUAL = 0.25;

    private final long start;
    private final long step;
    private final double[] micros;
    private final double[] packets;
    private final double[] samples;
    private final double[] slack;
    private final double[] nearPeak;
    private final double[] farPeak;

    /** One interval of a series, or several together. */
    public record Point(long time, double packets, double micros) {}

    HopSeries(Window window, long step, Collection<KeyDelay> parts, Slack slacks) {
        this.start = Window.floor(window.from(), step);
        this.step = step;
        int size = (int) (window.aligned(step).length() / step);
        micros = new double[size];
        packets = new double[size];
        samples = new double[size];
        slack = new double[size];
        nearPeak = new double[size];
        farPeak = new double[size];
        Arrays.fill(nearPeak, Double.NaN);
        Arrays.fill(farPeak, Double.NaN);
        parts.forEach(part -> add(part, slacks.of(part)));
        for (int i = 0; i < size; i++) {
            micros[i] /= packets[i];
            slack[i] = packets[i] == 0 ? 0 : slack[i] / packets[i];
        }
    }

    private void add(KeyDelay part, double[] partSlack) {
        Points near = part.near;
        for (int point = 0; point < part.far.size(); point++) {
            double hop = part.micros(point);
            if (Double.isNaN(hop)) {
                continue;
            }
            int i = (int) ((part.far.time(point) - start) / step);
            double weight = part.far.packets(point);
            micros[i] += hop * weight;
            slack[i] += partSlack[point] * weight;
            packets[i] += weight;
            farPeak[i] = higher(farPeak[i], part.far.maxMicros(point) - part.far.micros(point));
            if (near == null) {
                samples[i] += weight;
            } else {
                int same = part.nearPoint(point);
                samples[i] += Math.min(weight, near.packets(same));
                nearPeak[i] = higher(nearPeak[i], near.maxMicros(same) - near.micros(same));
            }
        }
    }

    private static double higher(double one, double other) {
        return Double.isNaN(one) || other > one ? other : one;
    }

    public long step() {
        return step;
    }

    /** For the detector. */
    public Series means() {
        return new Series(start, step, micros, samples, slack);
    }

    /** How far the slowest packet was above the mean of its traffic, at the far end. */
    public Series farPeaks() {
        return Series.of(start, step, farPeak);
    }

    public Series nearPeaks() {
        return Series.of(start, step, nearPeak);
    }

    public double at(long time) {
        long i = Math.floorDiv(time - start, step);
        return i < 0 || i >= micros.length ? Double.NaN : micros[(int) i];
    }

    /** The measured intervals that overlap the window. */
    public List<Point> points(Window window) {
        return measured(window)
                .mapToObj(i -> new Point(start + i * step, packets[i], micros[i]))
                .toList();
    }

    /** The same, merged into longer intervals. */
    public List<Point> points(Window window, long length) {
        Map<Long, Mean> merged = new TreeMap<>();
        for (Point point : points(window)) {
            merged.computeIfAbsent(Window.floor(Math.max(point.time(), window.from()), length), time -> new Mean())
                    .add(point.micros(), point.packets());
        }
        List<Point> points = new ArrayList<>();
        merged.forEach((time, mean) -> points.add(new Point(time, mean.weight(), mean.value())));
        return points;
    }

    /** The measured intervals in the window that are in a row of at least so many below the limit. */
    public List<Point> below(double limit, int inARow, Window window) {
        List<Point> found = new ArrayList<>();
        if (measured(window).noneMatch(i -> micros[i] < limit)) {
            return found;
        }
        List<Point> all = points(window);
        int from = 0;
        for (int i = 0; i <= all.size(); i++) {
            if (i == all.size() || all.get(i).micros() >= limit) {
                found.addAll(all.subList(i - from >= inARow ? from : i, i));
                from = i + 1;
            }
        }
        return found;
    }

    public Mean mean(Window window) {
        Mean mean = new Mean();
        measured(window).forEach(i -> mean.add(micros[i], packets[i]));
        return mean;
    }

    public double median(Window window) {
        return Mean.median(measured(window).mapToDouble(i -> micros[i]));
    }

    public double peak(Window window) {
        return measured(window).mapToDouble(i -> micros[i]).max().orElse(Double.NaN);
    }

    /** How far the slowest packet of a typical interval was above the mean; NaN without maxima. */
    public double peakExcess(Window window) {
        return Mean.median(measured(window).mapToDouble(i -> farPeak[i]));
    }

    public double usual() {
        return Mean.quantile(Arrays.stream(micros), USUAL);
    }

    /** The last few measured intervals in the window; empty if there is none. */
    public Window latest(Window window) {
        int[] measured = measured(window).toArray();
        return measured.length == 0
                ? new Window(start, start)
                : new Window(
                        start + measured[Math.max(0, measured.length - LATEST)] * step,
                        start + (measured[measured.length - 1] + 1) * step);
    }

    private IntStream measured(Window window) {
        long first = Math.max(0, Math.floorDiv(window.from() - start, step));
        long last = Math.min(micros.length - 1L, Math.floorDiv(window.to() - 1 - start, step));
        return first > last || window.isEmpty()
                ? IntStream.empty()
                : IntStream.rangeClosed((int) first, (int) last).filter(i -> packets[i] > 0);
    }
}
