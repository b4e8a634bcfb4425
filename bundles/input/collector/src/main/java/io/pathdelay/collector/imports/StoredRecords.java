package io.pathdelay.collector.imports;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records of an import that the store has already: from a capture that overlaps this one, or from the
 * listener while the capture was taken. It compares records, so it does not matter how a file was cut or filtered.
 */
final class StoredRecords {
    /** A time that was worked out from the uptime differs a little with the option record that gave the boot time. */
    private static final long SLACK_MILLIS = 2000;

    /** Over a shorter pause between records, one search is cheaper than two. */
    private static final long PAUSE_MILLIS = TimeUnit.MINUTES.toMillis(2);

    private static final int MAX_FILTER_VALUES = 256;

    /** What does not depend on option records, of which a part of a capture may lack some. */
    private static final List<Dimension> FLOW_KEY = List.of(
            Dimension.SOURCE,
            Dimension.SOURCE_PORT,
            Dimension.DESTINATION,
            Dimension.DESTINATION_PORT,
            Dimension.INGRESS_INTERFACE,
            Dimension.EGRESS_INTERFACE,
            Dimension.ACTIVE_SEGMENT);

    /** By these, in turn, a millisecond with more records than one page holds is searched in pieces. */
    private static final List<Dimension> SPLIT_BY =
            Stream.concat(FLOW_KEY.stream(), Stream.of(Dimension.NODE)).toList();

    private static final int MAX_OWN_INTERVALS = 250_000;

    private final DelayStore store;
    private final int pageSize;

    /** The hashes of the latest metered intervals that this import has added. A full meter gives one in pieces. */
    private final Set<Integer> ownIntervals = new LinkedHashSet<>();

    /** A router's record: its place in its message, and some content, since not every router numbers its messages. */
    private record Exported(
            @Nullable IpAddress exporter,
            int port,
            long domain,
            long exportMillis,
            long sequenceNumber,
            int ordinal,
            long minNanos,
            long maxNanos,
            int flowHash) {}

    /** A record that was made from traced packets: its flow and its interval, whichever of the packets it has. */
    private record Metered(long startMillis, DimensionValues values) {}

    StoredRecords(DelayStore store, int pageSize) {
        this.store = store;
        this.pageSize = pageSize;
    }

    /** Whether the store has any record in or near the range. */
    boolean hasAnyNear(TimeRange range) throws StoreException {
        TimeRange near = range(range.fromMillis() - PAUSE_MILLIS, range.toMillis() + PAUSE_MILLIS);
        return !store.records(new RecordQuery(new Selection(near, List.of()), false, 1))
                .items()
                .isEmpty();
    }

    /** The records that the store does not have. */
    List<DelayRecord> newOf(List<DelayRecord> batch) throws StoreException {
        Map<Object, Integer> stored = new HashMap<>();
        batch.forEach(record -> stored.put(identity(record), 0));
        Consumer<DelayRecord> count = found -> stored.computeIfPresent(identity(found), (key, times) -> times + 1);

        List<DelayRecord> byTime = batch.stream()
                .sorted(Comparator.comparingLong(DelayRecord::timeMillis))
                .toList();
        int first = 0;
        for (int next = 1; next <= byTime.size(); next++) {
            if (next == byTime.size()
                    || byTime.get(next).timeMillis() - byTime.get(next - 1).timeMillis() > PAUSE_MILLIS) {
                search(byTime.subList(first, next), count);
                first = next;
            }
        }
        List<DelayRecord> fresh = new ArrayList<>();
        for (DelayRecord record : batch) {
            Object identity = identity(record);
            int times = stored.getOrDefault(identity, 0);
            if (identity instanceof Metered) {
                if (times == 0 || ownIntervals.contains(identity.hashCode())) {
                    fresh.add(record);
                    rememberOwn(identity);
                }
            } else if (times == 0) {
                fresh.add(record);
            } else {
                stored.put(identity, times - 1);
            }
        }
        return fresh;
    }

    private void rememberOwn(Object interval) {
        if (ownIntervals.add(interval.hashCode()) && ownIntervals.size() > MAX_OWN_INTERVALS) {
            ownIntervals.remove(ownIntervals.iterator().next());
        }
    }

    /** Pages through the stored records of the time of the wanted ones, newest first. */
    private void search(List<DelayRecord> wanted, Consumer<DelayRecord> found) throws StoreException {
        List<Filter> filters = nodeFilter(wanted);
        long from = Math.max(0, wanted.get(0).timeMillis() - SLACK_MILLIS);
        long to = wanted.get(wanted.size() - 1).timeMillis() + SLACK_MILLIS;
        while (from < to) {
            Page<DelayRecord> page = page(range(from, to), filters);
            if (!page.truncated()) {
                page.items().forEach(found);
                return;
            }
            long oldest = page.items().get(page.items().size() - 1).timeMillis();
            if (page.items().get(0).timeMillis() > oldest) {
                page.items().stream().filter(item -> item.timeMillis() > oldest).forEach(found);
                to = oldest + 1;
            } else {
                List<DelayRecord> near = wanted.stream()
                        .filter(record -> Math.abs(record.timeMillis() - oldest) <= SLACK_MILLIS)
                        .toList();
                searchGroups(range(oldest, oldest + 1), List.of(), groups(near, 0), found);
                to = oldest;
            }
        }
    }

    /** Searches for groups of records that differ in the next of {@link #SPLIT_BY}, and halves them until they fit. */
    private void searchGroups(
            TimeRange range, List<Filter> chosen, List<List<DelayRecord>> groups, Consumer<DelayRecord> found)
            throws StoreException {
        if (groups.isEmpty()) {
            return;
        }
        if (groups.size() <= MAX_FILTER_VALUES) {
            Filter filter = filter(
                    SPLIT_BY.get(chosen.size()),
                    groups.stream().map(group -> group.get(0)).toList());
            List<Filter> filters =
                    Stream.concat(chosen.stream(), Stream.of(filter)).toList();
            Page<DelayRecord> page = page(range, filters);
            if (!page.truncated() || (groups.size() == 1 && filters.size() == SPLIT_BY.size())) {
                page.items().forEach(found);
                return;
            }
            if (groups.size() == 1) {
                searchGroups(range, filters, groups(groups.get(0), filters.size()), found);
                return;
            }
        }
        searchGroups(range, chosen, groups.subList(0, groups.size() / 2), found);
        searchGroups(range, chosen, groups.subList(groups.size() / 2, groups.size()), found);
    }

    private Page<DelayRecord> page(TimeRange range, List<Filter> filters) throws StoreException {
        return store.records(new RecordQuery(new Selection(range, filters), false, pageSize));
    }

    private static List<List<DelayRecord>> groups(List<DelayRecord> records, int level) {
        return List.copyOf(records.stream()
                .collect(Collectors.groupingBy(record -> match(SPLIT_BY.get(level), record)))
                .values());
    }

    /** Spares the search other routers' records. Behind a relay the node may depend on options, so then it cannot. */
    private static List<Filter> nodeFilter(List<DelayRecord> records) {
        boolean direct = records.stream().allMatch(record -> isMetered(record) || isFromItsNode(record));
        Filter nodes = filter(Dimension.NODE, records);
        return direct && nodes.anyOf().size() <= MAX_FILTER_VALUES ? List.of(nodes) : List.of();
    }

    private static boolean isFromItsNode(DelayRecord record) {
        IpAddress exporter = record.context().exporter();
        return exporter != null
                && exporter.equals(record.values().address(Dimension.NODE))
                && !exporter.toInetAddress().isLoopbackAddress();
    }

    private static Filter filter(Dimension dimension, List<DelayRecord> records) {
        return new Filter(
                dimension,
                records.stream()
                        .map(record -> match(dimension, record))
                        .distinct()
                        .toList());
    }

    private static Filter.Match match(Dimension dimension, DelayRecord record) {
        Object value = record.values().get(dimension);
        return value == null ? new Filter.Absent() : new Filter.Is(value);
    }

    private static TimeRange range(long from, long to) {
        return TimeRange.ofMillis(Math.max(0, from), to);
    }

    private static boolean isMetered(DelayRecord record) {
        return record.values().has(Dimension.TRACE_PATH);
    }

    private static Object identity(DelayRecord record) {
        if (isMetered(record)) {
            return new Metered(record.startMillis(), record.values());
        }
        Delay delay = record.delay();
        int flowHash = 0;
        for (Dimension dimension : FLOW_KEY) {
            flowHash = 31 * flowHash + Objects.hashCode(record.values().get(dimension));
        }
        // A weight from running totals depends on the reports before, but the mean does not.
        boolean hasBounds = delay.minNanos() != Delay.ABSENT || delay.maxNanos() != Delay.ABSENT;
        ExportContext context = record.context();
        return new Exported(
                context.exporter(),
                context.port(),
                context.domain(),
                context.exportTimeMillis(),
                context.sequenceNumber(),
                record.ordinal(),
                hasBounds ? delay.minNanos() : delay.sumLow() / Math.max(1, delay.packets()),
                delay.maxNanos(),
                flowHash);
    }
}
