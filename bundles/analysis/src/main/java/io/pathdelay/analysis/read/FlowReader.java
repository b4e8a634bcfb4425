package io.pathdelay.analysis.read;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads whole flows, never parts of them: a node that was left out would look like another path. */
public final class FlowReader {

    /** Intervals before the range that are read for a baseline. */
    private static final int LEAD_INTERVALS = 10;

    private static final int MOST_INTERVALS = 720;

    /** Rather than have fewer intervals than this, flows are left out. */
    private static final int FEWEST_INTERVALS = 100;

    private static final int ATTEMPTS = 5;

    /** Where the rows of one group go. */
    private record Group(
            boolean wanted,
            @Nullable Reports reports,
            @Nullable Station station) {
        static final Group UNWANTED = new Group(false, null, null);
        static final Group WITHOUT_NODE = new Group(true, null, null);
    }

    private final DelayStore store;
    private final long finestStep;
    private final int maxRows;

    public FlowReader(DelayStore store, Duration finestStep, int maxRows) {
        this.store = store;
        this.finestStep = finestStep.toMillis();
        this.maxRows = maxRows;
    }

    public Reading read(Selection selection) throws StoreException {
        TimeRange occupied = occupied(selection.range());
        long length = occupied.length().toMillis();
        Survey survey = Survey.of(store, selection);
        long step = Steps.toCut(length, MOST_INTERVALS, finestStep);
        long longestStep = Steps.toCut(length, FEWEST_INTERVALS, finestStep);
        List<FlowKey> chosen = choose(survey, length, step);
        while (!survey.isAll(chosen) && step < longestStep) {
            step = Steps.above(step);
            chosen = choose(survey, length, step);
        }
        long from = selection.range().fromMillis() / step * step;
        TimeRange range =
                new TimeRange(Instant.ofEpochMilli(from), selection.range().to());
        TimeRange withLead = TimeRange.ofMillis(
                Math.max(0, (occupied.fromMillis() / step - LEAD_INTERVALS) * step), occupied.toMillis());
        for (int attempt = 1; ; attempt++) {
            boolean everything =
                    attempt == 1 && selection.filters().isEmpty() && survey.isAll(chosen) && !chosen.isEmpty();
            List<Selection> scope = everything
                    ? List.of(new Selection(withLead, List.of()))
                    : FlowKey.filtersFor(chosen).stream()
                            .map(filters -> new Selection(withLead, filters))
                            .toList();
            Set<FlowKey> wanted = new HashSet<>(chosen);
            try {
                return read(
                        new Reading(range, step, Map.of(), !survey.isAll(chosen), scope, 0),
                        flow -> everything || wanted.contains(flow));
            } catch (InvalidInputException tooManyRows) {
                if (attempt == ATTEMPTS) {
                    throw new InvalidInputException(
                            "There are too many reports on these flows; shorten the range, or add a filter",
                            tooManyRows);
                }
                chosen = everything ? chosen : chosen.subList(0, (chosen.size() + 3) / 4);
            }
        }
    }

    private List<FlowKey> choose(Survey survey, long length, long step) {
        return survey.choose(length / step + 1, maxRows);
    }

    private Reading read(Reading plan, Predicate<FlowKey> wanted) throws StoreException {
        Map<FlowKey, Reports> flows = new LinkedHashMap<>();
        Map<Station, Station> stations = new HashMap<>();
        long withoutNode = 0;
        for (Selection part : plan.scope()) {
            Page<DelayRow> page = store.aggregate(
                    Rows.busiest(part, Station.GROUP_BY, Duration.ofMillis(plan.step()), DelayQuery.MAX_GROUPS));
            if (page.truncated()) {
                throw new InvalidInputException("too many groups");
            }
            // A group has a row for each interval, and a store may give them all the same key.
            IdentityHashMap<List<@Nullable Object>, Group> groups = new IdentityHashMap<>();
            for (DelayRow row : page.items()) {
                if (row.stats().packets().signum() == 0) {
                    continue;
                }
                Group group = groups.computeIfAbsent(row.key(), key -> {
                    Function<Dimension, @Nullable Object> values = Rows.values(Station.GROUP_BY, row);
                    FlowKey flow = FlowKey.of(values);
                    if (!wanted.test(flow)) {
                        return Group.UNWANTED;
                    }
                    return values.apply(Dimension.NODE) instanceof IpAddress node
                            ? new Group(
                                    true,
                                    flows.computeIfAbsent(flow, first -> new Reports()),
                                    stations.computeIfAbsent(Station.of(node, values), first -> first))
                            : Group.WITHOUT_NODE;
                });
                if (group.reports() != null && group.station() != null) {
                    group.reports()
                            .add(requireNonNull(row.time()).toEpochMilli(), group.station(), Sample.of(row.stats()));
                } else if (group.wanted()) {
                    withoutNode += row.stats().records();
                }
            }
        }
        return new Reading(plan.range(), plan.step(), flows, plan.sampled(), plan.scope(), withoutNode);
    }

    /** From the first record to the last, roughly: a short capture in a long range still gets short intervals. */
    private TimeRange occupied(TimeRange asked) throws StoreException {
        TimeRange range = asked;
        for (int pass = 0; pass < 2 && range.length().toMillis() > FEWEST_INTERVALS * finestStep; pass++) {
            long step = Steps.toCut(range.length().toMillis(), 2 * MOST_INTERVALS, finestStep);
            List<DelayRow> rows = store.aggregate(
                            Rows.busiest(new Selection(range, List.of()), List.of(), Duration.ofMillis(step), 1))
                    .items();
            if (rows.isEmpty()) {
                break;
            }
            long first = Math.max(
                    range.fromMillis(), requireNonNull(rows.get(0).time()).toEpochMilli());
            long last = Math.min(
                    range.toMillis(),
                    requireNonNull(rows.get(rows.size() - 1).time()).toEpochMilli() + step);
            range = TimeRange.ofMillis(first, last);
            if (last - first > FEWEST_INTERVALS * step) {
                break;
            }
        }
        return range;
    }
}
