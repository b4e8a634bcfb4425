package io.pathdelay.analysis.evaluation;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.SignedDelay;
import io.pathdelay.core.totals.TooManyTotalsException;
import io.pathdelay.core.totals.TotalsBuilder;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import io.pathdelay.core.totals.TotalsStore;
import io.pathdelay.testkit.store.MemoryStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A store in memory whose totals are quick enough for thousands of alarm checks. It folds nothing. */
final class IndexedStore implements DelayStore, TotalsStore {

    private static final long MINUTE = 60_000;

    private record Report(long time, SignedDelay delay) {}

    private final NavigableMap<Long, List<DelayRecord>> byMinute = new TreeMap<>();

    /** Each list is in order of time. */
    private final Map<DimensionValues, List<Report>> byKey = new LinkedHashMap<>();

    /** Lasting flows repeat their values, and a week of copies would fill the heap. */
    private final Map<DimensionValues, DimensionValues> shared = new HashMap<>();

    private final Map<DimensionValues, List<Report>> byValues = new HashMap<>();

    private final TotalsQuery finest = new TotalsQuery(
            new Selection(TimeRange.ofMillis(0, 1), List.of()), TotalsLevel.PREFIXES.dimensions(), MINUTE, false, 1);

    @Override
    public int write(List<DelayRecord> records) {
        for (DelayRecord record : records) {
            DimensionValues values = shared.computeIfAbsent(record.values(), same -> same);
            byMinute.computeIfAbsent(record.timeMillis() / MINUTE, minute -> new ArrayList<>())
                    .add(record.withValues(values));
            SignedDelay delay = SignedDelay.of(record.delay());
            if (delay != null) {
                List<Report> reports = byValues.computeIfAbsent(
                        values, unseen -> byKey.computeIfAbsent(finest.keyOf(unseen), key -> new ArrayList<>()));
                reports.add(firstFrom(reports, record.timeMillis() + 1), new Report(record.timeMillis(), delay));
            }
        }
        return 0;
    }

    @Override
    public List<TotalsSeries> totals(TotalsQuery query) throws StoreException {
        TimeRange range = query.selection().range();
        if (query.level().isEmpty()) {
            return TotalsBuilder.of(query, around(range));
        }
        Map<DimensionValues, List<List<Report>>> groups = new LinkedHashMap<>();
        byKey.forEach((key, reports) -> {
            List<Report> within =
                    reports.subList(firstFrom(reports, range.fromMillis()), firstFrom(reports, range.toMillis()));
            if (!within.isEmpty() && query.selects(key, false)) {
                groups.computeIfAbsent(query.keyOf(key), group -> new ArrayList<>())
                        .add(within);
            }
        });
        List<TotalsSeries> answer = new ArrayList<>();
        groups.forEach((key, parts) -> answer.add(addUp(query, key, parts)));
        if (answer.stream().mapToLong(TotalsSeries::size).sum() > query.maxPoints()) {
            throw new TooManyTotalsException(query.maxPoints());
        }
        return answer;
    }

    @Override
    public Page<DelayRow> aggregate(DelayQuery query) {
        return copyOf(query.selection().range()).aggregate(query);
    }

    @Override
    public Page<DelayRecord> records(RecordQuery query) {
        return copyOf(query.selection().range()).records(query);
    }

    @Override
    public Optional<TimeRange> extent() {
        MemoryStore ends = new MemoryStore();
        if (!byMinute.isEmpty()) {
            ends.write(byMinute.firstEntry().getValue());
            ends.write(byMinute.lastEntry().getValue());
        }
        return ends.extent();
    }

    @Override
    public int writeImported(String importId, List<DelayRecord> records) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void saveImport(ImportEntry entry) {
        throw new UnsupportedOperationException();
    }

    @Override
    public List<ImportEntry> imports() {
        return List.of();
    }

    @Override
    public void deleteImport(String importId) {
        throw new UnsupportedOperationException();
    }

    List<DelayRecord> around(TimeRange range) {
        List<DelayRecord> records = new ArrayList<>();
        byMinute.subMap(range.fromMillis() / MINUTE, true, range.toMillis() / MINUTE, true)
                .values()
                .forEach(records::addAll);
        return records;
    }

    private MemoryStore copyOf(TimeRange range) {
        MemoryStore copy = new MemoryStore();
        copy.write(around(range));
        return copy;
    }

    private static TotalsSeries addUp(TotalsQuery query, DimensionValues key, List<List<Report>> parts) {
        long first = Long.MAX_VALUE;
        long last = Long.MIN_VALUE;
        for (List<Report> part : parts) {
            first = Math.min(first, part.get(0).time());
            last = Math.max(last, part.get(part.size() - 1).time());
        }
        long origin = query.intervalOf(first);
        long step = query.stepMillis() == TotalsQuery.WHOLE_RANGE ? Long.MAX_VALUE : query.stepMillis();
        int size = (int) ((last - origin) / step) + 1;
        long[] records = new long[size];
        double[] packets = new double[size];
        double[] sums = new double[size];
        double[] maxima = new double[size];
        double[] negativePackets = new double[size];
        double[] negativeSums = new double[size];
        Arrays.fill(maxima, Double.NEGATIVE_INFINITY);
        boolean negative = false;
        for (List<Report> part : parts) {
            for (Report report : part) {
                int i = (int) ((report.time() - origin) / step);
                SignedDelay delay = report.delay();
                records[i]++;
                packets[i] += delay.packets();
                sums[i] += delay.sumNanos();
                maxima[i] = Math.max(maxima[i], delay.maxNanos());
                if (delay.negative()) {
                    negative = true;
                    negativePackets[i] += delay.packets();
                    negativeSums[i] += delay.sumNanos();
                }
            }
        }
        int[] used = IntStream.range(0, size).filter(i -> records[i] > 0).toArray();
        long[] times = new long[used.length];
        long[] counts = new long[used.length];
        Arrays.setAll(times, i -> origin + used[i] * step);
        Arrays.setAll(counts, i -> records[used[i]]);
        return new TotalsSeries(
                key,
                false,
                first,
                last,
                times,
                counts,
                pick(packets, used),
                pick(sums, used),
                pick(maxima, used),
                negative ? pick(negativePackets, used) : new double[0],
                negative ? pick(negativeSums, used) : new double[0]);
    }

    private static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        Arrays.setAll(picked, i -> values[indices[i]]);
        return picked;
    }

    private static int firstFrom(List<Report> reports, long time) {
        int low = 0;
        for (int high = reports.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (reports.get(middle).time() < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
