package io.pathdelay.benchmarks.udp;

import io.pathdelay.benchmarks.Report;
import io.pathdelay.benchmarks.Run;
import io.pathdelay.benchmarks.load.Messages;
import io.pathdelay.benchmarks.load.Network;
import io.pathdelay.benchmarks.load.Routers;
import io.pathdelay.core.text.Sizes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds each collector's rate with short probes, and then has it hold that rate for a minute. */
public final class Udp {
    private static final double MOST_LOST = 0.001;
    private static final long FIRST_RATE = 400_000;
    private static final int MOST_PROBES = 7;
    private static final int MOST_LONG_RUNS = 4;

    /** Buffers flatter a short probe, so the long runs start below its result, and go down from there. */
    private static final double STEP_DOWN = 0.88;

    private final Run run;
    private final Network network = new Network(50, 200_000);

    private Udp(Run run) {
        this.run = run;
    }

    public static void compare(Run run) throws IOException {
        Udp udp = new Udp(run);
        long granted = Math.min(
                Contestant.SOCKET_BUFFER_BYTES,
                Long.parseLong(Files.readAllLines(Path.of("/proc/sys/net/core/rmem_max"))
                        .get(0)));
        long ours;
        // A missing peer shows before any time is spent.
        try (Contestant nfacctd = new Nfacctd(run);
                Contestant nfcapd = new Nfcapd(run)) {
            try (PathDelay pathDelay = new PathDelay(run)) {
                // The JVM compiles for about this long.
                udp.holds(pathDelay, FIRST_RATE * 3 / 4, run.size(20, 5));
                ours = udp.highestRate(pathDelay);
                double bytes = (double) pathDelay.standalone().storeBytes()
                        / pathDelay.standalone().karaf().count("storedRecords");
                run.report()
                        .figure(
                                "UDP to the store, with a socket buffer of " + Sizes.format(granted) + " for all",
                                ours == 0
                                        ? "it held none of the rates that were tried"
                                        : Report.format("%,d records/s, %.1f bytes a stored record", ours, bytes));
            }
            udp.beside(nfacctd, ours, 1.5, "1.5×");
            udp.beside(nfcapd, ours, 1, "1× (a goal)");
        }
    }

    private void beside(Contestant peer, long ours, double factor, String target) throws IOException {
        long theirs = highestRate(peer);
        String work = "The same, beside `" + peer.name() + "`";
        if (theirs == 0) {
            run.report().figure(work, "no ratio: it held none of the rates that were tried");
        } else {
            run.report()
                    .target(
                            work,
                            Report.format("it holds %,d records/s: %.2f×", theirs, (double) ours / theirs),
                            target,
                            ours >= factor * theirs);
        }
    }

    /** 0 if no long run held. */
    private long highestRate(Contestant contestant) throws IOException {
        long held = 0;
        long failed = Long.MAX_VALUE;
        long rate = FIRST_RATE;
        for (int probe = 0; probe < run.size(MOST_PROBES, 3) && failed > held * 1.13; probe++) {
            if (holds(contestant, rate, run.size(5, 2))) {
                held = rate;
            } else {
                failed = rate;
            }
            rate = failed == Long.MAX_VALUE ? 2 * held : (held + failed) / 2;
        }
        rate = (held == 0 ? rate : held) * 95 / 100;
        for (int attempt = 0; attempt < MOST_LONG_RUNS; attempt++) {
            if (holds(contestant, rate, run.size(60, 3))) {
                return rate;
            }
            rate = Math.round(rate * Math.pow(STEP_DOWN, attempt + 1) / 1000) * 1000;
        }
        return 0;
    }

    private boolean holds(Contestant contestant, long rate, int seconds) throws IOException {
        Messages messages = Messages.live(network);
        double taken;
        try (Routers routers = Routers.udp(messages, contestant.begin())) {
            long start = System.nanoTime();
            routers.pace(rate, rate * seconds, () -> false);
            taken = (System.nanoTime() - start) / 1e9;
        }
        long stored = contestant.end();
        if (stored > messages.records()) {
            throw new IOException(contestant.name() + " has " + stored + " records of " + messages.records());
        }
        double lost = 1 - (double) stored / messages.records();
        boolean onTime = taken < seconds * 1.02;
        run.report()
                .progress(
                        "%-10s %,9d/s for %2d s: stored %,d of %,d, lost %.3f%%%s%s",
                        contestant.name(),
                        rate,
                        seconds,
                        stored,
                        messages.records(),
                        100 * lost,
                        onTime ? "" : "; the sender fell behind",
                        contestant.remarks());
        return onTime && lost < MOST_LOST;
    }
}
