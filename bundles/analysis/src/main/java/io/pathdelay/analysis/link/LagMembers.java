package io.pathdelay.analysis.link;

import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.core.model.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What each member of a bundled link adds. Only the near end knows the member, so its traffic must be found again at the
 * far end: by single flows, or else by the keys that use one member alone.
 */
public final class LagMembers {

    /** A key counts as one member's if that carries so much of it. */
    private static final double ONE_MEMBER = 0.9;

    /** One flow or key on a member, with what the link added to it. */
    public record Sample(double micros, double packets) {}

    private LagMembers() {}

    /** The packets that left by each member; empty unless there are several. */
    public static Map<Long, Double> packets(List<Row> near, Window window) {
        Map<Long, Double> packets = new TreeMap<>();
        for (Row row : near) {
            if (row.get(Dimension.EGRESS_PHYSICAL_INTERFACE) instanceof Long member && row.packets(window) > 0) {
                packets.merge(member, row.packets(window), Double::sum);
            }
        }
        return packets.size() > 1 ? packets : Map.of();
    }

    /** Null if the key's traffic is spread over several members, or names none. */
    public static @Nullable Long memberOf(List<Row> near) {
        if (near.isEmpty() || !(near.get(0).get(Dimension.EGRESS_PHYSICAL_INTERFACE) instanceof Long busiest)) {
            return null;
        }
        List<Row> on = near.stream()
                .filter(row -> busiest.equals(row.get(Dimension.EGRESS_PHYSICAL_INTERFACE)))
                .toList();
        return Row.packets(on) >= ONE_MEMBER * Row.packets(near) ? busiest : null;
    }

    public static Map<Long, List<Sample>> byFlows(Link link, TotalsTable flows) {
        Map<List<?>, List<Row>> far = Row.group(flows.entering(link.far()), Flows::identity);
        Map<Long, List<Sample>> samples = new TreeMap<>();
        Row.<List<?>>group(flows.leaving(link.near()), Flows::identity).forEach((flow, near) -> {
            List<Row> arrived = far.get(flow);
            if (arrived != null) {
                add(samples, memberOf(near), new KeyDelay(flow, near, arrived, flows.step()).mean(flows.window()));
            }
        });
        return samples;
    }

    public static Map<Long, List<Sample>> byKeys(MeasuredLink link, Window window) {
        Map<Long, List<Sample>> samples = new TreeMap<>();
        link.parts().forEach(part -> add(samples, memberOf(part.nearRows()), part.mean(window)));
        return samples;
    }

    public static double mean(List<Sample> samples) {
        Mean mean = new Mean();
        samples.forEach(sample -> mean.add(sample.micros(), sample.packets()));
        return mean.value();
    }

    private static void add(Map<Long, List<Sample>> samples, @Nullable Long member, Mean added) {
        if (member != null && added.weight() > 0) {
            samples.computeIfAbsent(member, any -> new ArrayList<>()).add(new Sample(added.value(), added.weight()));
        }
    }
}
