package io.pathdelay.benchmarks.query;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.benchmarks.Report;
import io.pathdelay.benchmarks.Run;
import io.pathdelay.benchmarks.Standalone;
import io.pathdelay.benchmarks.load.Messages;
import io.pathdelay.benchmarks.load.Network;
import io.pathdelay.benchmarks.load.Routers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** Queries over the last 24 hours, in which no flow is reported twice, while more records come in. */
public final class Day {
    private static final Duration DAY = Duration.ofDays(1);
    private static final int NODES = 50;
    private static final int LIVE_RATE = 10_000;

    /** @param answer the array in the reply, which must not be empty */
    private record Question(String name, String route, String answer) {}

    private static final List<Question> QUESTIONS = List.of(
            new Question("paths", "paths?", "paths"),
            new Question("one customer's paths", "paths?community=64500:100&", "paths"),
            new Question("slowest interfaces", "delay?groupBy=node,egressInterface&limit=10&", "rows"),
            new Question("customers by node", "delay?groupBy=community,node&limit=2000&", "rows"),
            new Question("one customer in 5-minute steps", "delay?community=64500:100&step=5m&", "rows"),
            new Question("one prefix in 15-minute steps", "delay?destination=100.64.0.0/16&step=15m&", "rows"),
            new Question("a node's newest records", "records?node=127.0.1.20&limit=100&", "records"));

    private Day() {}

    public static void measure(Run run) throws IOException {
        try (Standalone standalone = new Standalone(run)) {
            Instant end = Instant.now();
            load(run, standalone, end);
            ask(run, standalone, end);
        }
    }

    static void load(Run run, Standalone standalone, Instant end) throws IOException {
        Network network = network(run);
        long records = DAY.toMinutes() * network.flows() * Network.HOPS;
        Messages messages = Messages.since(network, end.minus(DAY)).withBriefFlows();
        double seconds = standalone.load(messages.withIncident(incident(end)), records);
        run.report().progress("stored in %.0f s; waiting for totals and roll-ups", seconds);
        standalone.awaitSettled();
        run.report()
                .figure(
                        Report.format("DuckDB: a day of %,d records on %d nodes", records, NODES),
                        Report.format(
                                "stored over TCP at %,.0f records/s; %.1f bytes a record with totals and roll-ups",
                                records / seconds, (double) standalone.storeBytes() / records));
    }

    static void ask(Run run, Standalone standalone, Instant end) throws IOException {
        AtomicBoolean done = new AtomicBoolean();
        int times = run.size(5, 3);
        Messages live = Messages.live(network(run)).withBriefFlows().withIncident(incident(end));
        try (Routers routers = Routers.udp(live, standalone.karaf().ipfixPort())) {
            CompletableFuture<Void> ingest = CompletableFuture.runAsync(() -> send(routers, done));
            try {
                report(run, "links", Questions.links(standalone, end, DAY, times));
                report(run, "changes", Questions.changes(standalone, end, DAY, times));
                for (Question question : QUESTIONS) {
                    Predicate<JsonNode> isRight =
                            reply -> !reply.path(question.answer()).isEmpty();
                    report(
                            run,
                            question.name(),
                            Questions.time(standalone, question.route(), end, DAY, times, isRight));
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

    private static Network network(Run run) {
        return new Network(NODES, run.size(13_900, 700));
    }

    private static Instant incident(Instant end) {
        return end.minus(Duration.ofHours(8));
    }

    private static void report(Run run, String name, Timing timing) {
        run.report()
                .figure(
                        "Over that day: " + name,
                        Report.format("%.2f s, at worst %.2f s", timing.median(), timing.worst()));
    }

    private static void send(Routers routers, AtomicBoolean done) {
        try {
            routers.pace(LIVE_RATE, LIVE_RATE * Duration.ofMinutes(15).toSeconds(), done::get);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
