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
    private static final int MOST_PROBES = 7;
    private static final int MOST_LONG_RUNS = 6;

    /** Buffers flatter a short probe, so the long runs start below its result, and go down from there. */
    private static final double STEP_DOWN = 0.88;

    private final Run run;
    private final Network network = new Network(50, 200_000);

    Udp(Run run) {
        this.run = run;
    }

    public static void compare(Run run) throws IOException {
        Udp udp = new Udp(run);
        long granted = Math.min(
                Contestant.SOCKET_BUFFER_BYTES,
                Long.parseLong(Files.readAllLines(Path.of("/proc/sys/net/core/rmem_max"))
                        .get(0)));
        // A missing peer shows before any time is spent.
        try (Contestant nfacctd = new Nfacctd(run);
                Contestant nfcapd = new Nfcapd(run)) {
            long ofNfacctd = udp.highestRate(nfacctd, 150_000);
            long ofNfcapd = udp.highestRate(nfcapd, 1_600_000);
            try (PathDelay pathDelay = new PathDelay(run)) {
                // The JVM compiles for about this long.
                udp.holds(pathDelay, 300_000, run.size(20, 5));
                long ours = udp.highestRate(pathDelay, 600_000);
                double bytes = (double) pathDelay.standalone().storeBytes()
                        / pathDelay.standalone().karaf().count("storedRecords");
                run.report()
                        .figure(
                                "UDP to DuckDB, with a socket buffer of " + Sizes.format(granted) + " for all",
                                ours == 0
                                        ? "it held none of the rates that were tried"
                                        : Report.format("%,d records/s, %.1f bytes a stored record", ours, bytes));
                udp.beside(nfacctd, ofNfacctd, ours);
                udp.beside(nfcapd, ofNfcapd, ours);
                if (ofNfcapd > 0) {
                    udp.burst(pathDelay, ofNfcapd);
                }
            }
        }
    }

    private void beside(Contestant peer, long theirs, long ours) {
        run.report()
                .figure(
                        "The same, beside `" + peer.name() + "`",
                        theirs == 0
                                ? "no ratio: it held none of the rates that were tried"
                                : Report.format("it holds %,d records/s: %.2f×", theirs, (double) ours / theirs));
    }

    /** The queue may take its time afterwards. */
    void burst(PathDelay pathDelay, long rate) throws IOException {
        Messages messages = Messages.live(network);
        double seconds = send(messages, pathDelay, rate, run.size(5, 1));
        long start = System.nanoTime();
        pathDelay.end();
        long stored = pathDelay.storedAtLast();
        double later = (System.nanoTime() - start) / 1e9;
        run.report().progress("burst%s", pathDelay.remarks());
        run.report()
                .figure(
                        Report.format(
                                "A burst of %,d records in %.1f s, sent at `nfcapd`'s rate",
                                messages.records(), seconds),
                        Report.format(
                                "%.2f%% lost; the rest was stored %.0f s later",
                                100 - 100.0 * stored / messages.records(), later));
    }

    /** 0 if no long run held. */
    private long highestRate(Contestant contestant, long firstRate) throws IOException {
        long held = 0;
        long failed = Long.MAX_VALUE;
        long rate = firstRate;
        for (int probe = 0; probe < run.size(MOST_PROBES, 3) && failed > held * 1.13; probe++) {
            if (holds(contestant, rate, run.size(5, 2))) {
                held = rate;
            } else {
                failed = rate;
            }
            rate = failed == Long.MAX_VALUE ? held * 5 / 4 : (held + failed) / 2;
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

    boolean holds(Contestant contestant, long rate, int seconds) throws IOException {
        Messages messages = Messages.live(network);
        double taken = send(messages, contestant, rate, seconds);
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

    /** Begins a trial, and returns the seconds that sending took. */
    private static double send(Messages messages, Contestant contestant, long rate, int seconds) throws IOException {
        try (Routers routers = Routers.udp(messages, contestant.begin())) {
            long start = System.nanoTime();
            routers.pace(rate, rate * seconds, () -> false);
            return (System.nanoTime() - start) / 1e9;
        }
    }
}
