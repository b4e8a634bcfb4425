package io.pathdelay.benchmarks.query;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.benchmarks.Standalone;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Predicate;

/** Times REST calls, and checks their answers, so that a quick wrong one does not count. */
final class Questions {
    private static final String CONGESTED_FROM = "127.0.1.11";
    private static final String CONGESTED_TO = "127.0.1.21";

    /** Three out of each of the ten nodes of the first four tiers. */
    private static final int LINKS = 120;

    private Questions() {}

    static Timing links(Standalone standalone, Instant end, Duration length, int times) throws IOException {
        return time(
                standalone,
                "links?limit=3000&",
                end,
                length,
                times,
                reply -> reply.path("links").size() == LINKS);
    }

    static Timing changes(Standalone standalone, Instant end, Duration length, int times) throws IOException {
        return time(standalone, "changes?", end, length, times, reply -> {
            JsonNode link = reply.path("changes").path(0).path("link");
            return reply.path("changes").size() == 1
                    && link.path("from").path("node").asText().equals(CONGESTED_FROM)
                    && link.path("to").path("node").asText().equals(CONGESTED_TO);
        });
    }

    /** Each call's range starts a minute after that of the last, so that no answer comes from a cache. */
    static Timing time(
            Standalone standalone, String route, Instant end, Duration length, int times, Predicate<JsonNode> isRight)
            throws IOException {
        return Timing.of(times, attempt -> {
            Instant to = end.plus(Duration.ofMinutes(attempt));
            JsonNode reply = standalone.karaf().get(route + "from=" + to.minus(length) + "&to=" + to);
            if (!isRight.test(reply)) {
                String text = reply.toString();
                throw new IOException(
                        route + " gave a wrong answer: " + text.substring(0, Math.min(2000, text.length())));
            }
        });
    }
}
