package io.pathdelay.benchmarks.query;

import io.pathdelay.benchmarks.Report;
import io.pathdelay.benchmarks.Run;
import io.pathdelay.benchmarks.Standalone;
import io.pathdelay.benchmarks.load.Messages;
import io.pathdelay.benchmarks.load.Network;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What ten times the records, the flows or the exporters cost, each in a fresh distribution. */
public final class Scaling {
    private static final int FLOWS = 2000;
    private static final int NODES = 20;

    private record Cost(double cpuSeconds, double querySeconds, long heap, long resident, long disk) {
        List<Double> figures() {
            return List.of(cpuSeconds, querySeconds, heap / 1048576.0, resident / 1048576.0, disk / 1048576.0);
        }
    }

    private Scaling() {}

    public static void measure(Run run) throws IOException {
        int records = run.size(2_000_000, 200_000);
        for (boolean brief : List.of(false, true)) {
            Cost base = cost(run, records, FLOWS, NODES, brief);
            run.report()
                    .figure(
                            Report.format(
                                    "Scaling from %,d records, %,d %s flows at a time and %d exporters",
                                    records, FLOWS, brief ? "brief" : "lasting", NODES),
                            Report.format(
                                    "CPU to store %.1f s, top flows %.2f s, live heap %.0f MB, peak memory %.0f MB, disk %.0f MB",
                                    base.figures().toArray()));
            compare(run, "records", base, cost(run, 10 * records, FLOWS, NODES, brief));
            compare(run, "flows", base, cost(run, records, 10 * FLOWS, NODES, brief));
            compare(run, "exporters", base, cost(run, records, FLOWS, 10 * NODES, brief));
        }
    }

    private static void compare(Run run, String what, Cost base, Cost larger) {
        List<Double> growth = new ArrayList<>();
        for (int i = 0; i < base.figures().size(); i++) {
            growth.add(larger.figures().get(i) / base.figures().get(i));
        }
        run.report()
                .figure(
                        "Ten times the " + what,
                        Report.format(
                                "CPU %.1f×, top flows %.1f×, live heap %.1f×, peak memory %.1f×, disk %.1f×",
                                growth.toArray()));
    }

    private static Cost cost(Run run, int records, int flows, int nodes, boolean brief) throws IOException {
        Instant to = Instant.now();
        Instant from = to.minusMillis(Messages.ROUND_MILLIS * records / flows / Network.HOPS);
        String query = "delay?groupBy=node,source,destination&limit=10&from=" + from + "&to=" + to;
        try (Standalone standalone = new Standalone(run)) {
            Duration before = standalone.cpu();
            Messages messages = Messages.since(new Network(nodes, flows), from);
            standalone.load(brief ? messages.withBriefFlows() : messages, records);
            double cpu = standalone.cpu().minus(before).toMillis() / 1e3;
            long disk = standalone.storeBytes();
            Timing timing = Timing.of(3, attempt -> standalone.karaf().get(query));
            return new Cost(
                    cpu, timing.median(), standalone.karaf().liveHeapBytes(), standalone.peakResidentBytes(), disk);
        }
    }
}
