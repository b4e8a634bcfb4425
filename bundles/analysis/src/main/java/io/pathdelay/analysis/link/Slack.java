package io.pathdelay.analysis.link;

import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Points;
import io.pathdelay.analysis.totals.Row;
import java.util.List;

/**
 * By how much a link's figure may be off because its two ends did not count the same packets. There are two reasons.
 *
 * <p>Nodes export at different moments. If an earlier link slows down, the two ends report that in different intervals,
 * so this link seems to change. The error is at most the change of the delay at the near end.
 *
 * <p>A message is lost, or the ends sample other packets. The error is then the part of the packets that differs, times
 * the spread of the delays that the traffic arrives with.
 */
final class Slack {

    private static final int MAX_REACH = 6;

    private final int reach;
    private final double givenSpread;

    /**
     * Over how many intervals the ends may lag each other, and the spread of the traffic if its rows do not show it.
     */
    Slack(double reach, double givenSpread) {
        this.reach = (int) Math.max(1, Math.min(MAX_REACH, Math.round(reach)));
        this.givenSpread = givenSpread;
    }

    /** The standard deviation of the rows' mean delays. */
    static double spread(List<Row> rows) {
        if (rows.size() < 2) {
            return 0;
        }
        Mean mean = new Mean();
        rows.forEach(row -> mean.add(row.micros(), row.packets()));
        Mean squares = new Mean();
        rows.forEach(row -> squares.add((row.micros() - mean.value()) * (row.micros() - mean.value()), row.packets()));
        return squares.weight() == 0 ? 0 : Math.sqrt(squares.value());
    }

    /** One value for each point of the far end. */
    double[] of(KeyDelay part) {
        double[] slack = new double[part.far.size()];
        Points near = part.near;
        if (near == null) {
            return slack;
        }
        double spread = Math.max(givenSpread, spread(part.nearRows()));
        double usualRatio = spread == 0 ? 1 : usualRatio(part, near);
        for (int point = 0; point < slack.length; point++) {
            int same = part.nearPoint(point);
            if (same >= 0 && near.packets(same) > 0) {
                double ratio = part.far.packets(point) / near.packets(same) / usualRatio;
                slack[point] = movement(near, same) + spread * (1 - Math.min(ratio, 1 / ratio));
            }
        }
        return slack;
    }

    private double movement(Points near, int point) {
        double own = near.micros(point);
        double most = 0;
        for (int i = Math.max(0, point - reach); i <= point + reach && i < near.size(); i++) {
            double apart = Math.abs(near.micros(i) - own);
            if (apart > most) {
                most = apart;
            }
        }
        return most;
    }

    /** The ends may sample at different rates. */
    private static double usualRatio(KeyDelay part, Points near) {
        double nearPackets = 0;
        double farPackets = 0;
        for (int point = 0; point < part.far.size(); point++) {
            if (part.nearPoint(point) >= 0) {
                nearPackets += near.packets(part.nearPoint(point));
                farPackets += part.far.packets(point);
            }
        }
        return nearPackets > 0 && farPackets > 0 ? farPackets / nearPackets : 1;
    }
}
