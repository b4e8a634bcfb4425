package io.pathdelay.analysis.change;

import io.pathdelay.analysis.path.LinkKey;
import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.read.FlowKey;
import io.pathdelay.core.model.IpAddress;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened to some flows together.
 *
 * @param time the start of the first interval that shows it, in milliseconds
 * @param end when a shift or clock fault was over; null while it lasts, and for the other kinds
 * @param node where the ways part, where the slow link starts, or whose clock is off
 * @param moves the paths before and after, the busiest first
 * @param places what it touches; changes that share one are about the same thing
 * @param hop the link that shows a shift or clock fault
 */
public record Change(
        Kind kind,
        long time,
        @Nullable Long end,
        IpAddress node,
        List<Move> moves,
        Set<FlowKey> flows,
        Set<String> places,
        @Nullable HopChange hop) {

    /** Of several kinds of reroute at once, the first names the change. */
    public enum Kind {
        PATH,
        SEGMENT_LIST,
        EGRESS_INTERFACE,
        NEXT_HOP,
        /** At the first node that reports: the way there has changed. */
        INGRESS_INTERFACE,
        SHIFT,
        CLOCK;

        public boolean isReroute() {
            return this != SHIFT && this != CLOCK;
        }
    }

    public record Move(PathProfile before, PathProfile after) {}

    /**
     * What a link added before and after.
     *
     * @param before null if the clocks never agreed
     * @param after null if the node's delays are so far below 0 that they stay out of all means
     * @param recovery null if only the fault's absence can tell
     */
    public record HopChange(
            LinkKey link,
            @Nullable Double before,
            @Nullable Double after,
            @Nullable Recovery recovery) {}

    /** A link, by its {@link LinkProfile#identity()}, counts as recovered once it is past this value. */
    public record Recovery(String series, double normalMicros, boolean fromAbove) {}

    /** Whether a shift or clock fault still lasts. */
    public boolean isOpen() {
        return !kind.isReroute() && end == null;
    }
}
