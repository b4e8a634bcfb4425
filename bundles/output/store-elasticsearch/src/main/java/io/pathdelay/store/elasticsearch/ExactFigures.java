package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayStats;
import java.io.IOException;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Stores and aggregates packets, sum, minimum and maximum without rounding. The usual aggregations do for real
 * networks. A record that they cannot hold is marked wide, and its group is asked for again with all of them.
 */
final class ExactFigures {
    private static final SplitNumber PACKETS = new SplitNumber("packets", 4, 2);
    private static final SplitNumber SUM = new SplitNumber("sum_ns", 7, 3);
    private static final String MIN = "min_ns";
    private static final String MAX = "max_ns";
    private static final String WIDE = "wide";

    private ExactFigures() {}

    static List<String> fields() {
        return Stream.of(PACKETS.fields(true), SUM.fields(true), List.of(MIN, MAX, WIDE))
                .flatMap(List::stream)
                .toList();
    }

    static void write(JsonGenerator json, Delay delay) throws IOException {
        DelayStats figures = delay.stats();
        PACKETS.write(json, figures.packets());
        SUM.write(json, figures.sumNanos());
        if (delay.minNanos() != Delay.ABSENT) {
            json.writeNumberField(MIN, delay.minNanos());
        }
        if (delay.maxNanos() != Delay.ABSENT) {
            json.writeNumberField(MAX, delay.maxNanos());
        }
        if (!PACKETS.isUsual(figures.packets())
                || !SUM.isUsual(figures.sumNanos())
                || Math.max(delay.minNanos(), delay.maxNanos()) >= SplitNumber.EXACT_BELOW) {
            json.writeNumberField(WIDE, 1);
        }
    }

    static DelayStats ofDocument(JsonNode document) {
        ToLongFunction<String> parts = field -> document.path(field).asLong();
        return new DelayStats(
                1,
                PACKETS.join(parts),
                SUM.join(parts),
                document.path(MIN).asLong(Delay.ABSENT),
                document.path(MAX).asLong(Delay.ABSENT));
    }

    static ObjectNode aggregations(boolean wide) {
        ObjectNode all = JsonNodeFactory.instance.objectNode();
        Stream.of(PACKETS, SUM)
                .flatMap(number -> number.fields(wide).stream())
                .forEach(field -> add(all, "sum", field));
        if (wide) {
            // Unlike min and max, the first term in key order never passes through a double.
            add(all, "terms", MIN).put("size", 1).putObject("order").put("_key", "asc");
            add(all, "terms", MAX).put("size", 1).putObject("order").put("_key", "desc");
        } else {
            add(all, "min", MIN);
            add(all, "max", MAX);
            add(all, "sum", WIDE);
        }
        return all;
    }

    /** Whether the usual aggregations fell short for this bucket. */
    static boolean needsWide(JsonNode bucket) {
        return bucket.path(WIDE).path("value").asDouble() > 0;
    }

    static DelayStats ofBucket(JsonNode bucket) {
        ToLongFunction<String> sums = field -> bucket.path(field).path("value").asLong();
        return new DelayStats(
                bucket.path("doc_count").asLong(),
                PACKETS.join(sums),
                SUM.join(sums),
                bound(bucket.path(MIN)),
                bound(bucket.path(MAX)));
    }

    private static long bound(JsonNode result) {
        return (result.has("buckets") ? result.at("/buckets/0/key") : result.path("value")).asLong(Delay.ABSENT);
    }

    private static ObjectNode add(ObjectNode aggregations, String function, String field) {
        return aggregations.putObject(field).putObject(function).put("field", field);
    }
}
