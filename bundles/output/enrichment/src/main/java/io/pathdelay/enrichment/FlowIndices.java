package io.pathdelay.enrichment;

import io.pathdelay.core.model.FlowDocumentKey;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Names the indices that may hold some records' documents, under each of OpenNMS's index strategies. That is safer than
 * knowing the strategy, whose default varies and which may just have changed, and cheaper than searching all indices.
 */
final class FlowIndices {
    private static final String NAME = "netflow-";
    private static final long HOUR_MILLIS = Duration.ofHours(1).toMillis();

    /** Elasticsearch reads request lines of up to 4 KB. */
    private static final int MAX_LENGTH = 3000;

    /** An index strategy, and the shortest time that one of its indices covers. */
    private record Strategy(DateTimeFormatter dates, Duration period) {
        Strategy(String pattern, Duration period) {
            this(DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC), period);
        }

        Stream<String> datesAround(Instant time) {
            return Stream.of(time.minus(period), time, time.plus(period)).map(dates::format);
        }
    }

    private static final List<Strategy> STRATEGIES = List.of(
            new Strategy("yyyy-MM-dd-HH", Duration.ofHours(1)),
            new Strategy("yyyy-MM-dd", Duration.ofDays(1)),
            new Strategy("yyyy-MM", Duration.ofDays(28)),
            new Strategy("yyyy", Duration.ofDays(28)));

    private FlowIndices() {}

    /** The indices of the exported and the corrected times, and their neighbours, as the start of a path. */
    static String around(String prefix, List<FlowDocumentKey> keys, Set<String> leftOut) {
        List<String> names = keys.stream()
                .flatMap(FlowIndices::hoursOf)
                .distinct()
                .flatMap(time -> STRATEGIES.stream().flatMap(strategy -> strategy.datesAround(time)))
                .distinct()
                .map(date -> prefix + NAME + date)
                .filter(name -> !leftOut.contains(name))
                .toList();
        String listed = String.join(",", names);
        if (!listed.isEmpty() && listed.length() <= MAX_LENGTH) {
            return listed;
        }
        return prefix + NAME + "*"
                + leftOut.stream()
                        .filter(name -> name.startsWith(prefix + NAME))
                        .map(name -> ",-" + name)
                        .collect(Collectors.joining());
    }

    /** The indices in which a record's document is most likely. */
    static Stream<String> of(String prefix, FlowDocumentKey key) {
        return hoursOf(key)
                .flatMap(time -> STRATEGIES.stream()
                        .map(strategy -> prefix + NAME + strategy.dates().format(time)));
    }

    private static Stream<Instant> hoursOf(FlowDocumentKey key) {
        return LongStream.of(key.timestampMillis(), key.receivedAtMillis())
                .mapToObj(millis -> Instant.ofEpochMilli(millis / HOUR_MILLIS * HOUR_MILLIS));
    }
}
