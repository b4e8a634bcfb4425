package io.pathdelay.benchmarks.udp;

import io.pathdelay.core.text.Text;
import io.pathdelay.testkit.karaf.Distribution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Asks what the dashboard's first page asks, as often as it does. */
final class Dashboard implements AutoCloseable {
    private static final Duration REFRESH = Duration.ofSeconds(30);
    private static final List<String> ROUTES = List.of(
            "status",
            "alarms",
            "links?last=1h&limit=3000",
            "links?last=1h&limit=5&step=1m",
            "changes?last=1h",
            "delay?last=5m&groupBy=community,node&limit=2000");

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> refreshing;
    private volatile long slowestMillis;

    /** The first refresh comes after two seconds, so that the shortest trial has one. */
    Dashboard(Distribution karaf) {
        refreshing = thread.scheduleAtFixedRate(() -> refresh(karaf), 2, REFRESH.toSeconds(), TimeUnit.SECONDS);
    }

    long slowestRefreshMillis() {
        return slowestMillis;
    }

    /** Throws if a request has failed, for then the trial was easier than it claims. */
    @Override
    public void close() throws IOException {
        try {
            if (refreshing.isDone()) {
                refreshing.get();
            }
        } catch (ExecutionException | InterruptedException e) {
            throw new IOException("The dashboard got no answer: " + Text.causeOf(e), e);
        } finally {
            thread.shutdown();
        }
    }

    private void refresh(Distribution karaf) {
        long start = System.nanoTime();
        try {
            for (String route : ROUTES) {
                karaf.get(route);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        slowestMillis = Math.max(slowestMillis, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
    }
}
