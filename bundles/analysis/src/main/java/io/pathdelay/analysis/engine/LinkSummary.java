package io.pathdelay.analysis.engine;

import io.pathdelay.analysis.change.Traffic;
import io.pathdelay.analysis.link.HopSeries;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.analysis.wiring.LinkKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a link added in a range. A figure that is not known is NaN.
 *
 * @param corrected without the offset between the clocks at its ends
 * @param usual its level when no queue adds to it, also judging by the hours before the range
 * @param reverse the link back, if that has traffic too
 * @param series empty unless it was asked for
 * @param traffic who uses it; null unless it was asked for
 */
public record LinkSummary(
        Link link,
        double micros,
        double corrected,
        double usual,
        double latest,
        double peak,
        double packets,
        int flows,
        long lastSeen,
        @Nullable LinkKey reverse,
        List<Member> members,
        List<HopSeries.Point> series,
        @Nullable Traffic traffic) {

    /** One port of a bundle. What it adds is NaN unless it was asked for and can be told. */
    public record Member(long ifIndex, double packets, double micros) {}

    public LinkKey key() {
        return link.key();
    }

    LinkSummary with(List<Member> measured, List<HopSeries.Point> points, @Nullable Traffic users) {
        return new LinkSummary(
                link, micros, corrected, usual, latest, peak, packets, flows, lastSeen, reverse, measured, points,
                users);
    }
}
