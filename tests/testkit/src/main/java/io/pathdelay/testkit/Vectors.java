package io.pathdelay.testkit;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The synthetic inputs with known answers in {@code tests/testkit/vectors}. */
public final class Vectors {
    private static final double ROUNDING_MICROS = 0.002;

    private Vectors() {}

    /** One input, and its entry of {@code expected.json}. */
    public record Vector(Path folder, JsonNode expected) {
        public String name() {
            return expected.path("file").asText();
        }

        public Path file() {
            return folder.resolve(name());
        }

        public List<String> profiles() {
            return expected.has("profile") ? List.of(expected.path("profile").asText()) : List.of();
        }

        public Selection selection() {
            return new Selection(
                    new TimeRange(
                            Instant.parse(expected.path("from").asText()),
                            Instant.parse(expected.path("to").asText())),
                    List.of());
        }

        public void checkCounters(Map<Counter, Long> counters) {
            Map<String, Long> byName = new HashMap<>();
            counters.forEach((counter, count) -> byName.put(counter.name(), count));
            expected.path("import")
                    .properties()
                    .forEach(count -> assertThat(byName.getOrDefault(count.getKey(), 0L))
                            .as("%s of %s", count.getKey(), name())
                            .isEqualTo(count.getValue().asLong()));
        }

        public void checkDelay(DelayStore store) throws StoreException {
            for (JsonNode query : expected.path("delay")) {
                List<Dimension> groupBy = Text.items(query.path("groupBy").asText()).stream()
                        .map(Dimension::parse)
                        .toList();
                Map<String, DelayStats> found = new HashMap<>();
                store.aggregate(DelayQuery.totals(selection(), groupBy.toArray(Dimension[]::new)))
                        .items()
                        .forEach(row -> found.put(row.key().toString(), row.stats()));
                assertThat(found)
                        .as("%s by %s", name(), groupBy)
                        .hasSize(query.path("rows").size());
                for (JsonNode row : query.path("rows")) {
                    String key = groupBy.stream()
                            .map(dimension ->
                                    row.path("key").path(dimension.key()).asText())
                            .toList()
                            .toString();
                    assertThat(found).containsKey(key);
                    checkRow(row, requireNonNull(found.get(key)));
                }
            }
        }

        @Override
        public String toString() {
            return name();
        }

        private static void checkRow(JsonNode row, DelayStats stats) {
            if (row.has("packets")) {
                assertThat(stats.packets()).isEqualTo(row.path("packets").bigIntegerValue());
            }
            BigDecimal rounding = BigDecimal.valueOf(ROUNDING_MICROS);
            assertThat(stats.meanMicros()).isCloseTo(row.path("meanMicros").decimalValue(), within(rounding));
            if (row.has("minMicros")) {
                assertThat(stats.minMicros()).isCloseTo(row.path("minMicros").decimalValue(), within(rounding));
                assertThat(stats.maxMicros()).isCloseTo(row.path("maxMicros").decimalValue(), within(rounding));
            }
        }
    }

    /** The inputs that any reader of messages gets right. */
    public static List<Vector> all() {
        return in("tests/testkit/vectors");
    }

    /** The simulated inputs after other collectors' bug reports, some of which only an import gets right. */
    public static List<Vector> reports() {
        return in("tests/testkit/vectors/reports");
    }

    private static List<Vector> in(String path) {
        try {
            Path folder = TestData.project(path);
            List<Vector> vectors = new ArrayList<>();
            new ObjectMapper()
                    .readTree(folder.resolve("expected.json").toFile())
                    .forEach(entry -> vectors.add(new Vector(folder, entry)));
            return vectors;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** By its file's name without the ending. */
    public static Vector named(String name) {
        return all().stream()
                .filter(vector -> vector.name().startsWith(name + "."))
                .findFirst()
                .orElseThrow();
    }
}
