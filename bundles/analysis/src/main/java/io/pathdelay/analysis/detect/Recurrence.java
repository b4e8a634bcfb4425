package io.pathdelay.analysis.detect;

import io.pathdelay.analysis.detect.Episode.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins rises that follow each other closely into one episode, even those too brief to count alone. */
final class Recurrence {

    private static final int LONGEST_PAUSE = 10;
    private static final int SHORTEST_PAUSE = 2;
    private static final int LEAST_RISES = 3;

    /** A rise of more points is an episode of its own. */
    private static final int LONGEST_PULSE = 7;

    /** Points from {@code start} up to {@code end} that are above the level, with their episode if they are one. */
    private record Pulse(
            int start, int end, double level, @Nullable Episode episode) {}

    private final SeriesPoints points;
    private final List<Pulse> pulses = new ArrayList<>();
    private final List<Integer> dips = new ArrayList<>();

    Recurrence(SeriesPoints points) {
        this.points = points;
    }

    void addSpike(int point, double level) {
        int last = pulses.size() - 1;
        if (points.value(point) < level) {
            dips.add(point);
        } else if (last >= 0
                && pulses.get(last).end() == point
                && pulses.get(last).episode() == null) {
            pulses.set(last, new Pulse(pulses.get(last).start(), point + 1, level, null));
        } else {
            pulses.add(new Pulse(point, point + 1, level, null));
        }
    }

    void addRise(int start, int end, Episode episode) {
        pulses.add(new Pulse(start, end, episode.before(), episode));
    }

    /** The episodes, with one in place of each chain of pulses. */
    List<Episode> merge(List<Episode> episodes) {
        List<Episode> merged = new ArrayList<>(episodes);
        List<Pulse> chain = new ArrayList<>();
        for (Pulse pulse : pulses) {
            if (pulse.episode() == null && area(pulse) <= points.leastChange(pulse.level())) {
                continue;
            }
            boolean lasting = isLasting(pulse);
            if (lasting
                    || (!chain.isEmpty()
                            && pulse.start() - chain.get(chain.size() - 1).end() > LONGEST_PAUSE)) {
                replace(chain, merged);
                chain.clear();
            }
            if (!lasting) {
                chain.add(pulse);
            }
        }
        replace(chain, merged);
        return merged;
    }

    /** Pulses with very short pauses are found as one rise, which is not a lasting one. */
    private boolean isLasting(Pulse pulse) {
        Episode episode = pulse.episode();
        if (episode == null) {
            return false;
        }
        int unbroken = 0;
        for (int i = pulse.start(); i < pulse.end() && unbroken <= LONGEST_PULSE; i++) {
            unbroken = points.value(i) > episode.normal() ? unbroken + 1 : 0;
        }
        return unbroken > LONGEST_PULSE;
    }

    private void replace(List<Pulse> chain, List<Episode> episodes) {
        long rises = chain.stream().mapToInt(this::rises).sum();
        if (chain.size() < 2 || (rises < LEAST_RISES && chain.size() < 2 * points.leastIntervals())) {
            return;
        }
        Pulse first = chain.get(0);
        int end = chain.get(chain.size() - 1).end();
        // As many dips as spikes are noise.
        if (2 * dips.stream().filter(dip -> dip >= first.start() && dip <= end).count() > chain.size()) {
            return;
        }
        double height = Quantiles.median(chain.stream().mapToDouble(this::peak).toArray());
        double least = points.leastChange(first.level());
        long from = points.onset(first.start());
        long last = points.time(end - 1);
        episodes.removeIf(episode -> episode.start() >= from && episode.start() <= last);
        episodes.add(new Episode(
                Shape.RECURRING,
                from,
                points.size() - end > LONGEST_PAUSE ? points.endTime(end) : null,
                first.level(),
                height,
                first.level() + least / 2,
                Math.max(1, (height - first.level()) / least)));
    }

    /** A pause too short to end an episode still parts two rises. None for a spike. */
    private int rises(Pulse pulse) {
        Episode episode = pulse.episode();
        if (episode == null) {
            return 0;
        }
        int rises = 1;
        int calm = 0;
        for (int i = pulse.start(); i < pulse.end(); i++) {
            boolean high = points.value(i) > episode.normal();
            rises += high && calm >= SHORTEST_PAUSE ? 1 : 0;
            calm = high ? 0 : calm + 1;
        }
        return rises;
    }

    /** A pulse of one interval's length is mostly split between two. */
    private double area(Pulse pulse) {
        double area = 0;
        for (int i = pulse.start(); i < pulse.end(); i++) {
            area += points.value(i) - pulse.level() - points.slack(i);
        }
        return area;
    }

    private double peak(Pulse pulse) {
        double peak = pulse.level();
        for (int i = pulse.start(); i < pulse.end(); i++) {
            peak = Math.max(peak, points.value(i));
        }
        return peak;
    }
}
