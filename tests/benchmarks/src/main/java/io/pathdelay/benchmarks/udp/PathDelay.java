package io.pathdelay.benchmarks.udp;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import io.pathdelay.benchmarks.Programs;
import io.pathdelay.benchmarks.Report;
import io.pathdelay.benchmarks.Run;
import io.pathdelay.benchmarks.Standalone;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Runs with its alarms on and a dashboard open. It stays up between trials, as a JVM needs to warm up. Only what a query
 * finds 2 s after the last datagram counts.
 */
final class PathDelay implements Contestant {
    private final Standalone standalone;
    private @Nullable Dashboard dashboard;
    private Instant from = Instant.now();
    private Duration cpuBefore = Duration.ZERO;
    private long socketDropsBefore;
    private long queueDropsBefore;

    PathDelay(Run run) throws IOException {
        standalone = new Standalone(run);
    }

    @Override
    public String name() {
        return "Path Delay";
    }

    @Override
    public int begin() throws IOException {
        awaitEmptyQueue();
        cpuBefore = standalone.cpu();
        socketDropsBefore = standalone.karaf().count("socketDrops");
        queueDropsBefore = standalone.karaf().count("storeDroppedRecords");
        // Flows end up to a second before they are sent. The last trial's ended two seconds ago.
        from = Instant.now().minusMillis(1500);
        dashboard = new Dashboard(standalone.karaf());
        return standalone.karaf().ipfixPort();
    }

    @Override
    public long end() throws IOException {
        Programs.pause(Duration.ofSeconds(2));
        requireNonNull(dashboard).close();
        return standalone.records(from, Instant.now());
    }

    /** How many of the last trial's records it has once none waits any more, in memory or on disk. */
    long storedAtLast() throws IOException {
        awaitEmptyQueue();
        return standalone.records(from, Instant.now());
    }

    @Override
    public String remarks() throws IOException {
        return Report.format(
                "; %.1f s of CPU, %,d datagrams dropped at the socket, %,d records at the queue; the dashboard took up to %,d ms",
                standalone.cpu().minus(cpuBefore).toMillis() / 1e3,
                standalone.karaf().count("socketDrops") - socketDropsBefore,
                standalone.karaf().count("storeDroppedRecords") - queueDropsBefore,
                requireNonNull(dashboard).slowestRefreshMillis());
    }

    Standalone standalone() {
        return standalone;
    }

    @Override
    public void close() throws IOException {
        standalone.close();
    }

    private void awaitEmptyQueue() {
        await("the queue")
                .atMost(Duration.ofMinutes(3))
                .until(() -> standalone.karaf().count("waitingDatagrams")
                                + standalone.karaf().count("storePendingRecords")
                        == 0);
    }
}
