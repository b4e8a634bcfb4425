package io.pathdelay.benchmarks.query;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.benchmarks.Report;
import io.pathdelay.benchmarks.Run;
import io.pathdelay.benchmarks.Standalone;
import io.pathdelay.benchmarks.load.Messages;
import io.pathdelay.benchmarks.load.Network;
import io.pathdelay.benchmarks.load.Routers;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** Queries over the last 24 hours, in which every flow was reported each minute, while more records come in. */
public final class Day {
    private static final Duration DAY = Duration.ofDays(1);
    private static final int NODES = 50;
    private static final int LIVE_RATE = 10_000;

    /** @param answer the array in the reply, which must not be empty */
    private record Question(String name, String route, String answer) {}

    private static final List<Question> QUESTIONS = List.of(
            new Question("slowest interfaces", "delay?groupBy=node,egressInterface&limit=10&", "rows"),
            new Question("customers by node", "delay?groupBy=community,node&limit=2000&", "rows"),
            new Question("slowest destinations", "delay?groupBy=destination&limit=10&", "rows"),
            new Question("ten nodes in 5-minute steps", "delay?groupBy=node&step=5m&limit=10&", "rows"),
            new Question("one customer in 5-minute steps", "delay?community=64500:100&step=5m&", "rows"),
            new Question("one prefix in 15-minute steps", "delay?destination=100.64.0.0/16&step=15m&", "rows"),
            new Question("a node's newest records", "records?node=127.0.1.20&limit=100&", "records"),
            new Question("links", "links?", "links"),
            new Question("paths", "paths?", "paths"),
            new Question("one customer's paths", "paths?community=64500:100&", "paths"),
            new Question("one prefix's paths", "paths?destination=100.64.0.0/16&", "paths"),
            new Question("changes", "changes?", "changes"));

    private Day() {}

    public static void measure(Run run) throws IOException {
        Network network = new Network(NODES, run.size(13_900, 700));
        long records = DAY.toMinutes() * network.flows() * Network.HOPS;
        try (Standalone standalone = new Standalone(run)) {
            Instant end = Instant.now();
            Instant incident = end.minus(Duration.ofHours(8));
            double seconds =
                    standalone.load(Messages.since(network, end.minus(DAY)).withIncident(incident), records);
            run.report().progress("stored in %.0f s; waiting for the roll-ups", seconds);
            standalone.awaitRollups();
            run.report()
                    .figure(
                            Report.format(
                                    "A day: %,d records of %,d flows on %d nodes", records, network.flows(), NODES),
                            Report.format(
                                    "stored over TCP at %,.0f records/s; %.1f bytes a record with roll-ups",
                                    records / seconds, (double) standalone.storeBytes() / records));
            AtomicBoolean done = new AtomicBoolean();
            try (Routers routers = Routers.udp(
                    Messages.live(network).withIncident(incident),
                    standalone.karaf().ipfixPort())) {
                CompletableFuture<Void> ingest = CompletableFuture.runAsync(() -> send(routers, done));
                try {
                    for (Question question : QUESTIONS) {
                        ask(run, standalone, question);
                    }
                } finally {
                    done.set(true);
                    ingest.join();
                }
            }
            run.report()
                    .figure(
                            "The day's memory",
                            Report.format(
                                    "%d MB of live heap; the process peaked at %,d MB; %,d records dropped meanwhile",
                                    standalone.karaf().liveHeapBytes() >> 20,
                                    standalone.peakResidentBytes() >> 20,
                                    standalone.karaf().count("storeDroppedRecords")));
        }
    }

    private static void ask(Run run, Standalone standalone, Question question) {
        String work = Report.format("Over that day, at %,d records/s: %s", LIVE_RATE, question.name());
        try {
            // The range moves with the clock, so that no answer comes from a cache.
            Timing timing = Timing.of(run.size(5, 3), attempt -> {
                Instant now = Instant.now();
                JsonNode reply = standalone.karaf().get(question.route() + "from=" + now.minus(DAY) + "&to=" + now);
                if (reply.path(question.answer()).isEmpty()) {
                    throw new IOException("no " + question.answer() + " in " + reply);
                }
            });
            run.report()
                    .target(
                            work,
                            Report.format("%.2f s, at worst %.2f s", timing.median(), timing.worst()),
                            "1 s",
                            timing.median() < 1);
        } catch (IOException e) {
            run.report().target(work, "no answer: " + Text.causeOf(e), "1 s", false);
        }
    }

    private static void send(Routers routers, AtomicBoolean done) {
        try {
            routers.pace(LIVE_RATE, LIVE_RATE * Duration.ofMinutes(15).toSeconds(), done::get);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
