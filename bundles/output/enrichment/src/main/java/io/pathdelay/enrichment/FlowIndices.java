package io.pathdelay.enrichment;

import io.pathdelay.core.model.FlowDocumentKey;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Names the indices that may hold some records' documents, under each of OpenNMS's index strategies. That is safer than
 * knowing the strategy, whose default varies and which may just have changed, and cheaper than searching all indices.
 */
final class FlowIndices {
    private static final long HOUR_MILLIS = Duration.ofHours(1).toMillis();

    /** Elasticsearch reads request lines of up to 4 KB. */
    private static final int MAX_LENGTH = 3000;

    /** An index strategy, and the shortest time that one of its indices covers. */
    private record Strategy(DateTimeFormatter dates, Duration period) {
        Strategy(String pattern, Duration period) {
            this(DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC), period);
        }
    }

    private static final List<Strategy> STRATEGIES = List.of(
            new Strategy("yyyy-MM-dd-HH", Duration.ofHours(1)),
            new Strategy("yyyy-MM-dd", Duration.ofDays(1)),
            new Strategy("yyyy-MM", Duration.ofDays(28)),
            new Strategy("yyyy", Duration.ofDays(28)));

    private FlowIndices() {}

    /** The indices of the exported and the corrected times, and their neighbours, as the start of a path. */
    static String around(String prefix, List<FlowDocumentKey> keys) {
        String names = keys.stream()
                .flatMapToLong(
                        key -> LongStream.of(key.timestampMillis() / HOUR_MILLIS, key.receivedAtMillis() / HOUR_MILLIS))
                .distinct()
                .mapToObj(hour -> Instant.ofEpochMilli(hour * HOUR_MILLIS))
                .flatMap(time -> STRATEGIES.stream()
                        .flatMap(
                                strategy -> Stream.of(time.minus(strategy.period()), time, time.plus(strategy.period()))
                                        .map(strategy.dates()::format)))
                .distinct()
                .map(date -> prefix + "netflow-" + date)
                .collect(Collectors.joining(","));
        return names.length() > MAX_LENGTH ? prefix + "netflow-*" : names;
    }
}
