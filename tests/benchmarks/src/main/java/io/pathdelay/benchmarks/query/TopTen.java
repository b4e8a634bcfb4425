package io.pathdelay.benchmarks.query;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.benchmarks.Report;
import io.pathdelay.benchmarks.Run;
import io.pathdelay.benchmarks.Standalone;
import io.pathdelay.benchmarks.load.Messages;
import io.pathdelay.benchmarks.load.Network;
import io.pathdelay.benchmarks.load.Routers;
import io.pathdelay.benchmarks.udp.Nfcapd;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The ten busiest interfaces, since nfdump knows no delay. Both must give the same answer. */
public final class TopTen {
    private static final int NFCAPD_RATE = 500_000;

    private TopTen() {}

    public static void compare(Run run) throws IOException {
        int records = run.size(10_000_000, 1_000_000);
        Network network = new Network(50, records / Network.HOPS);
        // All flows end within a minute that starts at half past, so that no roll-up can answer for just that range.
        Instant from = Instant.now().truncatedTo(ChronoUnit.MINUTES).minusSeconds(3630);
        String query = "delay?groupBy=node,egressInterface&sort=packets&limit=10";
        String[] aggregation = {
            "-A", "router,outif", "-s", "record/packets", "-n", "10", "-q", "-N", "-o", "fmt:%ra %out %pkt"
        };
        Timing theirs;
        List<String> expected;
        try (Nfcapd nfcapd = new Nfcapd(run)) {
            try (Routers routers = Routers.udp(Messages.since(network, from), nfcapd.begin())) {
                routers.pace(NFCAPD_RATE, records, () -> false);
            }
            long stored = nfcapd.end();
            if (stored != records) {
                throw new IOException("nfcapd stored " + stored + " of " + records + " records; is the machine busy?");
            }
            theirs = Timing.of(5, attempt -> nfcapd.nfdump(aggregation));
            expected = nfcapd.nfdump(aggregation)
                    .lines()
                    .map(line -> line.strip().replaceAll(" +", " "))
                    .filter(line -> line.startsWith("127."))
                    .toList();
        }
        try (Standalone standalone = new Standalone(run)) {
            standalone.load(Messages.since(network, from), records);
            standalone.awaitSettled();
            Map<String, String> ranges = new LinkedHashMap<>();
            ranges.put("reading every record", "&from=" + from + "&to=" + from.plusSeconds(60));
            ranges.put("from roll-ups", "&from=" + from.minusSeconds(600) + "&to=" + from.plusSeconds(600));
            for (Map.Entry<String, String> range : ranges.entrySet()) {
                List<String> found = lines(standalone.karaf().get(query + range.getValue()));
                if (!found.equals(expected)) {
                    throw new IOException("The answers differ: " + found + " and nfdump's " + expected);
                }
                Timing ours = Timing.of(9, attempt -> standalone.karaf().get(query + range.getValue()));
                double ratio = theirs.median() / ours.median();
                run.report()
                        .figure(
                                Report.format("Top ten over %,d records, %s, beside `nfdump`", records, range.getKey()),
                                Report.format("%.3f s and %.3f s: %.1f×", ours.median(), theirs.median(), ratio));
            }
        }
    }

    private static List<String> lines(JsonNode reply) {
        List<String> lines = new ArrayList<>();
        for (JsonNode row : reply.path("rows")) {
            JsonNode key = row.path("key");
            lines.add(key.path("node").asText() + " " + key.path("egressInterface") + " " + row.path("packets"));
        }
        return lines;
    }
}
