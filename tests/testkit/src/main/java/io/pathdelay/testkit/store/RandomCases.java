package io.pathdelay.testkit.store;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.testkit.RecordBuilder;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded records and queries, drawn from so few values that groups, ties and matches are common. */
final class RandomCases {
    private static final List<String> ADDRESSES = List.of(
            "0.0.0.0",
            "192.0.2.1",
            "192.0.2.200",
            "255.255.255.255",
            "::",
            "2001:db8::1",
            "2001:db8::8000:0:0:1",
            "ff02::1");
    private static final List<Long> NUMBERS = List.of(0L, 9L, 10L, 0xffff_ffffL);
    private static final List<String> TEXTS = List.of("64500:1", "64500:10", "B", "a");
    private static final List<Dimension> USUAL =
            List.of(Dimension.NODE, Dimension.EGRESS_INTERFACE, Dimension.COMMUNITY);
    private static final List<Integer> ROUND_MILLIS = List.of(1, 60_000, 600_000, 3_600_000);
    private static final List<Integer> STEPS_MILLIS =
            List.of(7_001, 60_000, 90_000, 300_000, 1_200_000, 3_600_000, 7_200_000);
    private static final int SPAN_MILLIS = 4 * 3_600_000;

    private final Random random;

    RandomCases(long seed) {
        random = new Random(seed);
    }

    DelayRecord record() {
        RecordBuilder record = RecordBuilder.from(pick(ADDRESSES)).at(time()).delay(delay());
        for (Dimension dimension : Dimension.ALL) {
            if (dimension != Dimension.NODE && random.nextInt(4) > 0) {
                record.with(
                        dimension,
                        dimension.kind() == Dimension.Kind.TEXT_SET
                                ? TEXTS.stream()
                                        .filter(text -> random.nextBoolean())
                                        .toList()
                                : value(dimension));
            }
        }
        return record.build();
    }

    DelayQuery query() {
        return query(random.nextInt(3) == 0 ? USUAL : Dimension.ALL);
    }

    TotalsQuery totalsQuery() {
        List<Dimension> asked = random.nextInt(8) == 0
                ? Dimension.ALL
                : pick(List.of(TotalsLevel.values())).dimensions();
        DelayQuery query = query(random.nextInt(4) == 0 ? USUAL : asked);
        Duration step = query.step();
        return new TotalsQuery(
                query.selection(),
                random.nextInt(5) == 0 ? asked : query.groupBy(),
                step == null ? TotalsQuery.WHOLE_RANGE : step.toMillis(),
                random.nextInt(8) == 0,
                100_000);
    }

    private DelayQuery query(List<Dimension> asked) {
        List<Dimension> groupBy =
                Stream.generate(() -> pick(asked)).limit(random.nextInt(4)).toList();
        List<Filter> filters = Stream.generate(() -> pick(groupBy.isEmpty() || random.nextBoolean() ? asked : groupBy))
                .limit(random.nextInt(3))
                .distinct()
                .map(dimension -> Filter.of(dimension, match(dimension), match(dimension)))
                .toList();
        Instant from = time().minusMillis(SPAN_MILLIS / 2);
        return new DelayQuery(
                new Selection(
                        new TimeRange(from, from.plusMillis(SPAN_MILLIS + rounded(random.nextInt(SPAN_MILLIS / 4)))),
                        filters),
                groupBy,
                random.nextBoolean() ? null : Duration.ofMillis(pick(STEPS_MILLIS)),
                pick(List.of(DelayQuery.Sort.values())),
                pick(List.of(1, 5, 1000)));
    }

    /** The same records in another order, cut at random. */
    List<List<DelayRecord>> batches(List<DelayRecord> records) {
        List<DelayRecord> shuffled = new ArrayList<>(records);
        Collections.shuffle(shuffled, random);
        List<List<DelayRecord>> batches = new ArrayList<>();
        int from = 0;
        while (from < shuffled.size()) {
            int to = Math.min(shuffled.size(), from + 1 + random.nextInt(records.size() / 3));
            batches.add(shuffled.subList(from, to));
            from = to;
        }
        return batches;
    }

    private Delay delay() {
        long mean = 1000L * (5 + random.nextInt(20));
        long min = random.nextInt(4) == 0 ? Delay.ABSENT : 1000L * random.nextInt(5);
        long max = random.nextInt(4) == 0 ? Delay.ABSENT : 2 * mean;
        if (random.nextInt(10) == 0) {
            return Delay.of(0, BigInteger.ZERO, min, 2 * mean, Delay.Basis.BOUNDS_ONLY, null);
        }
        long packets = 1L + random.nextInt(5);
        if (random.nextInt(12) == 0) {
            long wrapped = (1000L << 32) - mean;
            return new Delay(
                    packets, 0, packets * wrapped, wrapped, max, Delay.Basis.MEAN, Delay.Suspicion.NEGATIVE_DELAY);
        }
        Delay.Suspicion suspicion = random.nextInt(10) == 0 ? Delay.Suspicion.MEAN_OUTSIDE_BOUNDS : null;
        return Delay.of(packets, BigInteger.valueOf(packets * mean), min, max, Delay.Basis.SUM, suspicion);
    }

    private Filter.Match match(Dimension dimension) {
        int choice = random.nextInt(5);
        if (choice == 0) {
            return new Filter.Absent();
        }
        Object value = value(dimension);
        if (choice < 3 && value instanceof IpAddress address) {
            return new Filter.Within(IpPrefix.of(address, random.nextInt(address.isIpv4() ? 33 : 129)));
        }
        if (choice < 3 && dimension.isInterface()) {
            return new Filter.OnNode(IpAddress.parse(pick(ADDRESSES)), (Long) value);
        }
        return new Filter.Is(value);
    }

    private Object value(Dimension dimension) {
        return switch (dimension.kind()) {
            case ADDRESS -> IpAddress.parse(pick(ADDRESSES));
            case NUMBER -> pick(NUMBERS);
            case TEXT, TEXT_SET -> pick(TEXTS);
        };
    }

    private Instant time() {
        return RecordBuilder.DEFAULT_TIME.plusMillis(rounded(random.nextInt(SPAN_MILLIS)));
    }

    /** Records and ranges should often fall on the edges of minutes and hours. */
    private long rounded(int millis) {
        return (long) millis - millis % pick(ROUND_MILLIS);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
