package io.pathdelay.analysis.change;

import io.pathdelay.analysis.link.MeasuredLinks;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Window;

/** Some traffic that left one route for another, as one table shows it. */
record RouteMove(
        long time,
        long step,
        TrafficRoute before,
        TrafficRoute after,
        RouteDifference difference,
        MeasuredLinks table) {

    private static final int COMPARED = 10;

    /** Without the interval before the move, in which some node may have seen it already. */
    static Window windowBefore(long time, long step) {
        return new Window(time - COMPARED * step, time - step);
    }

    static Window windowAfter(long time, long step) {
        return new Window(time + step, time + COMPARED * step);
    }

    /** Whether parts of its routes are unknown, so that it may share them with any other move. */
    boolean isPartlyUnknown() {
        return !before.isWhole() || !after.isWhole() || !before.first().row().isEncapsulating();
    }
}
