package io.pathdelay.core.runtime;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What has gone wrong on the plugin's threads, for the part {@code threads}. It keeps text only: an exception would
 * keep the classes of a removed bundle.
 */
public final class ThreadFailures {
    private static final Counter FAILURES = Counter.problem(
            "threadFailures",
            "Unexpected failures of background work; the log has the cause, which is worth reporting");
    private static final Logger LOG = LoggerFactory.getLogger(ThreadFailures.class);
    private static final Duration SHOWN_FOR = Duration.ofMinutes(15);

    /** By the name of the thread; the code has a fixed number of those. */
    private static final Map<String, Failure> FAULTS = new ConcurrentSkipListMap<>();

    private static volatile Tally tally = new CountingTally();

    private record Failure(String text, boolean ended, Instant time) {}

    private ThreadFailures() {}

    /** Counts there from now on. Threads that have ended stay listed. */
    public static void countIn(Tally totals) {
        FAULTS.values().removeIf(failure -> !failure.ended());
        totals.add(FAILURES, 0);
        tally = totals;
    }

    /** A thread caught something that it did not expect, and goes on. An {@link Error} shows as a fault for a while. */
    public static void survived(String name, Throwable cause) {
        tally.increment(FAILURES);
        if (cause instanceof Error) {
            FAULTS.put(name, new Failure(name + " failed with " + cause + " and goes on", false, Instant.now()));
        }
    }

    public static void ended(String name, Throwable cause) {
        tally.increment(FAILURES);
        FAULTS.put(name, new Failure(name + " has ended with " + cause + "; restart its bundle", true, Instant.now()));
        LOG.error("The thread pathdelay-{} has ended{}", name, WarningLog.traceOf(cause));
    }

    /** A new thread takes the place of one that has ended. The failure still shows for a while. */
    public static void started(String name) {
        FAULTS.computeIfPresent(
                name,
                (key, failure) -> failure.ended()
                        ? new Failure(name + " had ended, and runs again", false, failure.time())
                        : failure);
    }

    public static PartStatus status() {
        Instant oldest = Instant.now().minus(SHOWN_FOR);
        FAULTS.values().removeIf(failure -> !failure.ended() && failure.time().isBefore(oldest));
        String faults = FAULTS.values().stream().map(Failure::text).collect(Collectors.joining("; "));
        return faults.isEmpty()
                ? new PartStatus("threads", PartStatus.State.OK, "no failure")
                : new PartStatus("threads", PartStatus.State.FAULT, faults + ". The log has the details");
    }
}
