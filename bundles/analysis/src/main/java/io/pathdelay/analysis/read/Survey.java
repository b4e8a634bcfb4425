package io.pathdelay.analysis.read;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which flows the filters select, and how many rows it would take to read them. */
final class Survey {

    private static final int MAX_GROUPS = 20_000;
    private static final int MAX_FLOWS = 5_000;

    /** A filter may show one node of a path. This many are assumed. */
    private static final int USUAL_NODES = 6;

    private static final List<Dimension> GROUP_BY = FlowKey.groupedWith(Dimension.EGRESS_INTERFACE);

    /** These describe a point in the network, so one record must match them all. */
    private static final Set<Dimension> PLACE = EnumSet.of(
            Dimension.NODE,
            Dimension.NODE_ID,
            Dimension.LOCATION,
            Dimension.INGRESS_INTERFACE,
            Dimension.EGRESS_INTERFACE,
            Dimension.EGRESS_PHYSICAL_INTERFACE,
            Dimension.NEXT_HOP,
            Dimension.TTL,
            Dimension.SEGMENTS_LEFT);

    /** The number of records in each of a flow's groups. */
    private final Map<FlowKey, List<Long>> records = new LinkedHashMap<>();

    /** A flow's best place in the ranking by packets on any one interface. */
    private final Map<FlowKey, Integer> rank = new HashMap<>();

    private final boolean filtered;
    private boolean cut;
    private @Nullable List<FlowKey> ranked;

    private Survey(DelayStore store, Selection selection) throws StoreException {
        filtered = !selection.filters().isEmpty();
        Page<DelayRow> page = store.aggregate(Rows.busiest(selection, GROUP_BY, null, MAX_GROUPS));
        cut = page.truncated();
        Map<List<Object>, Integer> seen = new HashMap<>();
        for (DelayRow row : page.items()) {
            Function<Dimension, @Nullable Object> values = Rows.values(GROUP_BY, row);
            FlowKey flow = FlowKey.of(values);
            records.computeIfAbsent(flow, key -> new ArrayList<>())
                    .add(row.stats().records());
            List<Object> port = Arrays.asList(values.apply(Dimension.NODE), values.apply(Dimension.EGRESS_INTERFACE));
            rank.merge(flow, seen.merge(port, 1, Integer::sum), Math::min);
        }
    }

    /** A community may be known at a flow's entry only, and must still combine with a filter on a later node. */
    static Survey of(DelayStore store, Selection selection) throws StoreException {
        List<Filter> where = selection.filters().stream()
                .filter(filter -> PLACE.contains(filter.dimension()) || FlowKey.TUPLE.contains(filter.dimension()))
                .toList();
        List<Filter> whose = selection.filters().stream()
                .filter(filter -> !PLACE.contains(filter.dimension()))
                .toList();
        if (where.equals(selection.filters()) || whose.equals(selection.filters())) {
            return new Survey(store, selection);
        }
        Survey survey = new Survey(store, new Selection(selection.range(), where));
        Survey other = new Survey(store, new Selection(selection.range(), whose));
        survey.records.keySet().retainAll(other.records.keySet());
        survey.cut |= other.cut;
        return survey;
    }

    boolean isAll(List<FlowKey> chosen) {
        return !cut && chosen.size() == records.size();
    }

    /** As many flows as fit: the busiest of every interface first, so that no link is left out for a busier one. */
    List<FlowKey> choose(long intervals, long rows) {
        List<FlowKey> chosen = new ArrayList<>();
        long left = rows;
        for (FlowKey flow : ranked()) {
            left -= rowsOf(requireNonNull(records.get(flow)), intervals);
            if (left < 0 && !chosen.isEmpty()) {
                break;
            }
            chosen.add(flow);
        }
        return chosen;
    }

    private List<FlowKey> ranked() {
        if (ranked == null) {
            ranked = records.keySet().stream()
                    .map(flow -> Map.entry(flow, requireNonNull(rank.get(flow))))
                    .sorted(Map.Entry.comparingByValue())
                    .limit(MAX_FLOWS)
                    .map(Map.Entry::getKey)
                    .toList();
        }
        return ranked;
    }

    private long rowsOf(List<Long> groups, long intervals) {
        long rows =
                groups.stream().mapToLong(count -> Math.min(count, intervals)).sum();
        return filtered || cut ? Math.max(rows, rows * USUAL_NODES / groups.size()) : rows;
    }
}
