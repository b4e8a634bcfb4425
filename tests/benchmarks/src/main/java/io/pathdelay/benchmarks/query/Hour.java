package io.pathdelay.benchmarks.query;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.benchmarks.Report;
import io.pathdelay.benchmarks.Run;
import io.pathdelay.benchmarks.Standalone;
import io.pathdelay.benchmarks.load.Messages;
import io.pathdelay.benchmarks.load.Network;
import io.pathdelay.testkit.karaf.Distribution;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** The analysis of the last hour, in which no flow is reported twice, and then of ten times as many flows. */
public final class Hour {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final int NODES = 50;
    private static final List<String> WORK = List.of("links", "changes", "an alarm check");

    private Hour() {}

    public static void measure(Run run, Standalone.Store store) throws IOException {
        int records = run.size(1_000_000, 30_000);
        List<Timing> base;
        double loadSeconds;
        try (Standalone standalone = new Standalone(run, store)) {
            // The last hour is to end as the questions begin, however long it takes to store.
            Instant end = Instant.now().plus(Standalone.SETTLING);
            loadSeconds = load(standalone, records, end);
            base = time(run, standalone, end);
            run.report().progress("stored in %.0f s; then %s took %s", loadSeconds, WORK, base);
        }
        try (Standalone standalone = new Standalone(run, store)) {
            Instant end = Instant.now().plus(Standalone.SETTLING).plusSeconds(Math.round(5 * loadSeconds));
            load(standalone, 10 * records, end);
            List<Timing> tenfold = time(run, standalone, end);
            for (int i = 0; i < WORK.size(); i++) {
                double before = base.get(i).median();
                double after = tenfold.get(i).median();
                run.report()
                        .figure(
                                Report.format(
                                        "%s: %s over an hour of %,d records, and of ten times as many",
                                        store.title(), WORK.get(i), records),
                                Report.format("%.2f s and %.2f s: %.1f×", before, after, after / before));
            }
        }
    }

    private static double load(Standalone standalone, int records, Instant end) throws IOException {
        int flows = (int) Math.ceil(records / (double) (HOUR.toMinutes() * Network.HOPS));
        Messages messages = Messages.since(new Network(NODES, flows), end.minus(HOUR))
                .withBriefFlows()
                .withIncident(end.minus(Duration.ofMinutes(15)));
        double seconds = standalone.load(messages, HOUR.toMinutes() * flows * Network.HOPS);
        standalone.awaitSettled();
        return seconds;
    }

    private static List<Timing> time(Run run, Standalone standalone, Instant end) throws IOException {
        int times = run.size(5, 3);
        return List.of(
                Questions.links(standalone, end, HOUR, times),
                Questions.changes(standalone, end, HOUR, times),
                alarmChecks(standalone.karaf(), times));
    }

    /** The product times its own checks. */
    private static Timing alarmChecks(Distribution karaf, int times) throws IOException {
        karaf.configure("io.pathdelay.analysis.cfg", "alarms.period", "1s");
        double[] seconds = new double[times + 1];
        for (int i = 0; i < seconds.length; i++) {
            JsonNode last = karaf.get("alarms").path("checked");
            await("an alarm check")
                    .atMost(Duration.ofMinutes(2))
                    .pollInterval(Duration.ofMillis(300))
                    .until(() -> !karaf.get("alarms").path("checked").equals(last));
            seconds[i] = karaf.count("alarmCheckMillis") / 1e3;
        }
        if (karaf.count("alarmsOpen") == 0) {
            throw new IOException("The congested link raised no alarm");
        }
        return Timing.of(Arrays.copyOfRange(seconds, 1, seconds.length));
    }
}
