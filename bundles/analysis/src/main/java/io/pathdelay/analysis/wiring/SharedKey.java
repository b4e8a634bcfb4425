package io.pathdelay.analysis.wiring;

import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The finest key that both ends of a link share. Comparing the ends for each value of it, and not in one total, keeps a
 * change in the mix of near and far sources from looking like delay.
 *
 * @param ttlGap by how much the TTL falls over the link; 0 if that is not known
 */
public record SharedKey(List<Attribute> attributes, int ttlGap) {

    /** Whole interfaces are compared. */
    public static final SharedKey NONE = new SharedKey(List.of(), 0);

    /** An attribute is shared if so much of the traffic that matched without it still does. Sampling misses some. */
    private static final double MATCHED = 0.9;

    /** Of an attribute that nodes rewrite, even a small part that does not match would bias the rest. */
    private static final double MATCHED_IF_REWRITTEN = 0.995;

    /** A TTL that falls by more is that of another header. */
    static final int MAX_TTL_GAP = 16;

    /** The rows at both ends that agree in the attributes so far. */
    private record Group(List<Row> near, List<Row> far) {}

    public List<?> near(Row row) {
        List<@Nullable Object> values = row.values(attributes);
        int ttl = attributes.indexOf(Attribute.TTL);
        if (ttl >= 0) {
            values.set(ttl, lowered(values.get(ttl), ttlGap));
        }
        return values;
    }

    public List<?> far(Row row) {
        return row.values(attributes);
    }

    /** Where ports are shared with other links, the addresses must pick out this link's traffic. */
    static SharedKey of(List<Row> near, List<Row> far, boolean pointToPoint) {
        List<Group> groups = List.of(new Group(near, far));
        List<Attribute> shared = new ArrayList<>();
        int ttlGap = 0;
        for (Attribute attribute : Attribute.ALL) {
            if (!anyHas(near, attribute) || !anyHas(far, attribute)) {
                continue;
            }
            if (attribute == Attribute.TTL) {
                ttlGap = ttlGap(groups);
            }
            List<Group> finer = split(groups, attribute, attribute == Attribute.TTL ? ttlGap : 0);
            double nearKept = packets(finer, Group::near) / packets(groups, Group::near);
            double farKept = packets(finer, Group::far) / packets(groups, Group::far);
            double kept = pointToPoint ? Math.min(nearKept, farKept) : Math.max(nearKept, farKept);
            boolean picksTraffic = !pointToPoint && kept > 0 && picksTraffic(attribute, shared);
            if (picksTraffic || kept >= (attribute.mayBeRewritten() ? MATCHED_IF_REWRITTEN : MATCHED)) {
                shared.add(attribute);
                groups = finer;
            }
        }
        return new SharedKey(List.copyOf(shared), ttlGap);
    }

    private static boolean picksTraffic(Attribute attribute, List<Attribute> shared) {
        if (attribute.mayBeRewritten()) {
            return attribute.isDestination() && shared.stream().noneMatch(Attribute::isDestination);
        }
        return attribute.isDestination() || attribute.isSource();
    }

    private static boolean anyHas(List<Row> rows, Attribute attribute) {
        return rows.stream().anyMatch(row -> row.get(attribute) != null);
    }

    private static List<Group> split(List<Group> groups, Attribute attribute, int gap) {
        List<Group> finer = new ArrayList<>();
        for (Group group : groups) {
            Map<Optional<Object>, List<Row>> far =
                    Row.group(unfolded(group.far()), row -> Optional.ofNullable(row.get(attribute)));
            Row.group(unfolded(group.near()), row -> Optional.ofNullable(lowered(row.get(attribute), gap)))
                    .forEach((value, near) -> {
                        List<Row> same = far.get(value);
                        if (same != null) {
                            finer.add(new Group(near, same));
                        }
                    });
        }
        return finer;
    }

    private static List<Row> unfolded(List<Row> rows) {
        return rows.stream().anyMatch(Row::isFolded)
                ? rows.stream().filter(row -> !row.isFolded()).toList()
                : rows;
    }

    private static @Nullable Object lowered(@Nullable Object value, int gap) {
        return gap != 0 && value instanceof Long ttl ? (Object) (ttl - gap) : value;
    }

    private static double packets(List<Group> groups, Function<Group, List<Row>> end) {
        return groups.stream()
                .mapToDouble(group -> Row.packets(end.apply(group)))
                .sum();
    }

    private static int ttlGap(List<Group> groups) {
        double gap = Mean.median(groups.stream()
                .mapToDouble(group -> PortTraffic.meanTtl(group.near()) - PortTraffic.meanTtl(group.far())));
        return gap >= 0.5 && gap <= MAX_TTL_GAP ? (int) Math.round(gap) : 0;
    }
}
