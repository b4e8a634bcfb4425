package io.pathdelay.testkit;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A capture of a network that a second, independent simulator drew, with its entry of {@code expected.json}. */
public record IncidentCapture(JsonNode expected) {
    private static final long TOLERANCE_SECONDS = 240;
    private static final Set<String> REROUTES = Set.of("path", "egressInterface", "nextHop", "segmentList");

    /** Those whose names match the system property {@code incidents}, or else all. */
    public static List<IncidentCapture> all() throws IOException {
        return new ObjectMapper()
                .readTree(TestData.shared("incidents/expected.json").toFile())
                .valueStream()
                .map(IncidentCapture::new)
                .filter(capture -> capture.toString().matches(System.getProperty("incidents", ".*")))
                .toList();
    }

    public Path file() {
        return TestData.shared("incidents/" + expected.path("file").asText());
    }

    /** The parameters for {@code changes} and {@code links}. */
    public Map<String, String> query() {
        return Map.of(
                "from",
                expected.path("from").asText(),
                "to",
                expected.path("to").asText(),
                "limit",
                "1000");
    }

    /** One change for each incident, with its customers, and no other. True clock offsets may be told of. */
    public void checkChanges(JsonNode reply) {
        List<JsonNode> changes = reply.path("changes")
                .valueStream()
                .filter(change -> !(hasOffsets() && change.path("kind").asText().equals("clock")))
                .toList();
        JsonNode truths = expected.path("changes");
        assertThat(changes.stream().map(IncidentCapture::describe)).hasSize(truths.size());
        for (int i = 0; i < changes.size(); i++) {
            JsonNode change = changes.get(i);
            JsonNode truth = truths.get(i);
            assertThat(tells(change, truth))
                    .as(
                            "%s is a %s on %s at %s",
                            describe(change), truth.path("kind"), truth.path("link"), truth.path("time"))
                    .isTrue();
            if (!truth.path("communities").isEmpty()) {
                assertThat(change.at("/traffic/communities").findValuesAsText("value"))
                        .containsExactlyInAnyOrderElementsOf(texts(truth.path("communities")));
            }
            if (truth.has("egressPhysicalInterface")) {
                assertThat(change.at("/link/from/egressPhysicalInterface").asLong())
                        .isEqualTo(truth.path("egressPhysicalInterface").asLong());
            }
        }
    }

    /** Nine in ten of the real links with their delay, and no other direct link. */
    public void checkLinks(JsonNode reply) {
        Map<List<String>, Double> real = new HashMap<>();
        expected.path("links")
                .forEach(
                        link -> real.put(texts(link).subList(0, 2), link.path(2).asDouble()));
        if (real.isEmpty()) {
            return;
        }
        Map<List<String>, JsonNode> shown = new HashMap<>();
        reply.path("links")
                .valueStream()
                .filter(link -> link.path("direct").asBoolean())
                .forEach(link -> shown.put(ends(link), link));
        assertThat(shown.keySet().stream().filter(ends -> !real.containsKey(ends) && !real.containsKey(reversed(ends))))
                .as("links that do not exist")
                .isEmpty();
        assertThat(real.keySet().stream().filter(ends -> !shown.containsKey(ends)))
                .as("missing links")
                .hasSizeLessThanOrEqualTo(real.size() / 10);
        shown.keySet().retainAll(real.keySet());
        for (JsonNode truth : expected.path("changes")) {
            shown.remove(texts(truth.path("link")));
            shown.remove(reversed(texts(truth.path("link"))));
        }
        shown.forEach((ends, link) -> {
            double micros = requireNonNull(real.get(ends));
            assertThat(link.path(hasOffsets() ? "correctedMicros" : "hopMicros").asDouble(Double.NaN))
                    .as("link %s", ends)
                    .isCloseTo(micros, within(Math.max(100, micros / 10)));
        });
    }

    @Override
    public String toString() {
        return expected.path("file").asText().replace(".pcap.gz", "");
    }

    private boolean hasOffsets() {
        return expected.has("clockOffsetMicros");
    }

    private static boolean tells(JsonNode change, JsonNode truth) {
        long late = Duration.between(time(truth), time(change)).toSeconds();
        if (late < -TOLERANCE_SECONDS
                || (late > TOLERANCE_SECONDS && !truth.path("gradual").asBoolean())) {
            return false;
        }
        if (truth.path("kind").asText().equals("path")) {
            return REROUTES.contains(change.path("kind").asText());
        }
        boolean sameLink = ends(change.path("link")).equals(texts(truth.path("link")));
        return truth.has("egressNodes")
                ? sameLink
                        || texts(truth.path("egressNodes"))
                                .contains(change.path("node").asText())
                : sameLink && change.path("kind").equals(truth.path("kind"));
    }

    private static Instant time(JsonNode change) {
        return Instant.parse(change.path("time").asText());
    }

    private static String describe(JsonNode change) {
        return time(change) + " " + change.path("summary").asText();
    }

    private static List<String> ends(JsonNode link) {
        return List.of(link.at("/from/node").asText(), link.at("/to/node").asText());
    }

    private static List<String> reversed(List<String> ends) {
        return List.of(ends.get(1), ends.get(0));
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }
}
