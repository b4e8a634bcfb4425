package io.pathdelay.analysis.link;

import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.ExportInterval;
import io.pathdelay.analysis.totals.Points;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.analysis.wiring.SharedKey;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A link's delay in one table: the far end's mean less the near end's, for each value of the key that they share. */
public final class MeasuredLink {

    /** Steps to try, in those of the table, until the two ends have records in the same intervals. */
    private static final int[] LONGER_STEPS = {2, 5, 10};

    private static final int LONGEST_TIMEOUT = 30;

    /** With more packets than this many times the near end's, the far end counts other traffic too. */
    private static final double MIXED = 1.3;

    private final Link link;
    private final TotalsTable table;
    private final long step;
    private final Map<List<?>, KeyDelay> parts;
    private final Slack slack;
    private @Nullable HopSeries whole;

    private record Ends(List<Row> near, List<Row> far) {}

    /**
     * Measures the traffic whose shared key is {@code wanted}.
     *
     * @param spread of the delays at the near end, for a table that has one row there
     */
    MeasuredLink(Link link, TotalsTable table, Predicate<List<?>> wanted, double spread) {
        this.link = link;
        this.table = table;
        Map<List<?>, Ends> ends = ends(wanted);
        List<Row> near =
                ends.values().stream().flatMap(one -> one.near().stream()).toList();
        List<Row> far =
                ends.values().stream().flatMap(one -> one.far().stream()).toList();
        long length = Math.max(exportInterval(near), exportInterval(far));
        Map<List<?>, KeyDelay> measured = measure(ends, length);
        for (int i = 0; i < LONGER_STEPS.length && isMostlyUnmatched(measured.values()); i++) {
            if (LONGER_STEPS[i] * table.step() > length) {
                length = LONGER_STEPS[i] * table.step();
                measured = measure(ends, length);
            }
        }
        step = length;
        parts = measured;
        slack = new Slack(timeoutRatio(near, far) * table.step() / step, spread);
    }

    public Link link() {
        return link;
    }

    /** That of the table, or longer if an end exports less often. */
    public long step() {
        return step;
    }

    public TotalsTable table() {
        return table;
    }

    public Collection<KeyDelay> parts() {
        return parts.values();
    }

    public @Nullable KeyDelay part(List<?> key) {
        return parts.get(key);
    }

    /** The part that a row at the far end belongs to. */
    public @Nullable KeyDelay partOf(Row far) {
        return parts.get(link.sharedKey().far(far));
    }

    public List<Row> rows() {
        return parts.values().stream().flatMap(KeyDelay::rows).toList();
    }

    public HopSeries series() {
        if (whole == null) {
            whole = series(parts.values());
        }
        return whole;
    }

    public HopSeries series(Collection<KeyDelay> some) {
        return new HopSeries(table.window(), step, some, slack);
    }

    private Map<List<?>, Ends> ends(Predicate<List<?>> wanted) {
        SharedKey key = table.dimensions().isEmpty() ? SharedKey.NONE : link.sharedKey();
        // Each node folds other traffic, so folded rows compare only as part of a whole interface.
        Predicate<Row> usable = row -> !row.isFolded() || key.attributes().isEmpty();
        Map<List<?>, List<Row>> near =
                Row.group(table.leaving(link.near()).stream().filter(usable).toList(), key::near);
        Map<List<?>, List<Row>> others = Row.group(table.leaving(link.otherSenders()), key::near);
        Map<List<?>, Ends> ends = new LinkedHashMap<>();
        Row.group(table.entering(link.far()).stream().filter(usable).toList(), key::far)
                .forEach((value, far) -> {
                    List<Row> start = near.getOrDefault(value, List.of());
                    boolean atBothEnds = !link.hasNearEnd() || (!start.isEmpty() && link.carries(value));
                    if (atBothEnds && wanted.test(value) && !isMixed(start, others.get(value), far)) {
                        ends.put(value, new Ends(start, far));
                    }
                });
        return ends;
    }

    /** Whether the far end adds up this link's traffic with the same traffic from another link. */
    private static boolean isMixed(List<Row> near, @Nullable List<Row> others, List<Row> far) {
        if (others == null) {
            return false;
        }
        Window own = Row.span(near);
        return Row.packets(others, own) > (MIXED - 1) * Row.packets(near)
                && Row.packets(far, own) > MIXED * Row.packets(near);
    }

    private static Map<List<?>, KeyDelay> measure(Map<List<?>, Ends> ends, long length) {
        Map<List<?>, KeyDelay> parts = new LinkedHashMap<>();
        ends.forEach((key, rows) -> parts.put(key, new KeyDelay(key, rows.near(), rows.far(), length)));
        return parts;
    }

    private long exportInterval(List<Row> rows) {
        return ExportInterval.regularGap(rows)
                .filter(gap -> gap <= LONGEST_TIMEOUT * table.step())
                .orElse(table.step());
    }

    /** Whether most of the intervals in which the far end reports have nothing to compare with. */
    private static boolean isMostlyUnmatched(Collection<KeyDelay> parts) {
        int reported = 0;
        int matched = 0;
        for (KeyDelay part : parts) {
            Points near = part.near;
            if (near == null) {
                return false;
            }
            int from = part.far.firstFrom(near.time(0) - near.step());
            int to = part.far.firstFrom(near.time(near.size() - 1) + 2 * near.step());
            for (int point = from; point < to; point++) {
                reported++;
                matched += part.nearPoint(point) >= 0 ? 1 : 0;
            }
        }
        return 4 * matched < reported;
    }

    /** Many flows with long timeouts give a record in every interval. They show by fewer records for the same packets. */
    private double timeoutRatio(List<Row> near, List<Row> far) {
        double packets = Row.packets(near) / Row.packets(far);
        if (!link.sharedKey().attributes().contains(Attribute.SOURCE) || !(Math.max(packets, 1 / packets) < MIXED)) {
            return 1;
        }
        double records = (double) Row.records(near) / Row.records(far);
        return Math.max(records, 1 / records);
    }
}
