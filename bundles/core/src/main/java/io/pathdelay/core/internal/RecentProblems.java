package io.pathdelay.core.internal;

import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Sees every count, so that no problem counter can rise while all parts say OK. */
final class RecentProblems implements Tally {
    private static final Duration SHOWN_FOR = Duration.ofMinutes(10);

    private record Rise(Counter counter, long millis) {}

    private final Clock clock;
    private final Map<String, Rise> rises = new ConcurrentHashMap<>();

    RecentProblems(Clock clock) {
        this.clock = clock;
    }

    @Override
    public void add(Counter counter, long amount) {
        if (counter.problem() && amount != 0) {
            rises.put(counter.name(), new Rise(counter, clock.millis()));
        }
    }

    @Override
    public void note(String topic, String text) {}

    @Override
    public void clearNote(String topic) {}

    PartStatus status() {
        long oldest = clock.millis() - SHOWN_FOR.toMillis();
        String recent = rises.values().stream()
                .filter(rise -> rise.millis() > oldest)
                .map(rise -> rise.counter().name() + " (" + rise.counter().description() + ")")
                .sorted()
                .collect(Collectors.joining("; "));
        return recent.isEmpty()
                ? new PartStatus("discards", PartStatus.State.OK, "none in the last ten minutes")
                : new PartStatus("discards", PartStatus.State.WARNING, "In the last ten minutes: " + recent);
    }
}
