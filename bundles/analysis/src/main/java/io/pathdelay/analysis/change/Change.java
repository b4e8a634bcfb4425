package io.pathdelay.analysis.change;

import io.pathdelay.analysis.detect.Episode;
import io.pathdelay.analysis.path.PathDelay;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.model.IpAddress;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened to some traffic together.
 *
 * @param shape of a shift; null for the other kinds
 * @param time the start of the first interval that shows it, in milliseconds
 * @param end when it was over; null while it lasts, and for a reroute
 * @param step the length of the intervals in which it was seen
 * @param node where the ways part, where the slow link starts, whose clock is off, or else the busiest egress node
 * @param places what it touches; changes that share one are about the same thing. Alarms store these.
 * @param hop the link that shows it; null for a reroute
 * @param values what a node reported before and after a reroute over the same nodes
 */
public record Change(
        Kind kind,
        Episode.@Nullable Shape shape,
        long time,
        @Nullable Long end,
        long step,
        IpAddress node,
        Set<String> places,
        @Nullable HopChange hop,
        @Nullable Values values,
        Impact impact) {

    /** Of several kinds of reroute at once, the first names the change. */
    public enum Kind {
        PATH,
        SEGMENT_LIST,
        EGRESS_INTERFACE,
        NEXT_HOP,
        /** At the first node that reports: the way there has changed. */
        INGRESS_INTERFACE,
        SHIFT,
        DROP,
        BURST,
        CLOCK;

        public boolean isReroute() {
            return this != SHIFT && this != DROP && this != BURST && this != CLOCK;
        }
    }

    public record Values(@Nullable Object before, @Nullable Object after) {}

    public record Move(PathDelay before, PathDelay after) {}

    /**
     * Whom a change affects.
     *
     * @param moves the busiest of the {@code pathCount} paths, before and after
     */
    public record Impact(List<Move> moves, int pathCount, Traffic traffic, List<TrafficRoute> routes) {
        static final int MAX_MOVES = 20;
    }

    /**
     * What a link added before and after, to the traffic that is affected.
     *
     * @param member the one member of a bundle that is to blame
     * @param someTraffic whether the link's other traffic is unaffected
     * @param before NaN if the clocks never agreed
     * @param burst by how much the slowest packets are slower than they were; NaN unless it is a burst
     */
    public record HopChange(
            LinkKey link,
            @Nullable Long member,
            boolean someTraffic,
            double before,
            double after,
            double burst,
            @Nullable Recovery recovery) {

        public static HopChange of(LinkKey link, double before, double after) {
            return new HopChange(link, null, false, before, after, Double.NaN, null);
        }
    }

    /** A series, by its {@link SeriesId}, counts as recovered once it is past this value. */
    public record Recovery(String series, double normalMicros, boolean fromAbove) {}

    /** Whether a change of a link's delay, or a clock fault, still lasts. */
    public boolean isOpen() {
        return !kind.isReroute() && end == null;
    }

    public boolean reaches(Window range) {
        return time < range.to() && (time + step > range.from() || isOpen() || (end != null && end > range.from()));
    }

    /** Whether it began at about that time. */
    boolean beganNear(long other, long otherStep) {
        return Math.abs(time - other) <= 3 * Math.max(step, otherStep);
    }

    public Change withImpact(Impact other) {
        return new Change(kind, shape, time, end, step, node, places, hop, values, other);
    }
}
