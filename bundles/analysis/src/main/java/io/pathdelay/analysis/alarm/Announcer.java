package io.pathdelay.analysis.alarm;

import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.alarms.AlarmChannel;
import io.pathdelay.core.alarms.AlarmMessage;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends one channel what it has not had yet, and tries again until it has. */
final class Announcer extends Component {

    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);

    /** How soon another instance's alarm is noticed, and a failure is tried again. */
    private static final Duration PERIOD = Duration.ofSeconds(10);

    private static final Duration REPEAT_PERIOD = Duration.ofMinutes(1);
    private static final Duration LATE = Duration.ofMinutes(2);

    private final AlarmChannel channel;
    private final Deliveries deliveries;
    private final Monitor monitor;
    private final Clock clock;
    private final String name;
    private final Counter sent;
    private final Counter dropped;
    private final WarningLog warnings = new WarningLog(LOG);

    private volatile Instant due = Instant.MIN;
    private Instant repeatDue = Instant.MIN;
    private volatile List<AlarmMessage> waiting = List.of();
    private volatile @Nullable String failure;
    private volatile boolean stopping;

    Announcer(AlarmChannel channel, AlarmState state, Monitor monitor, Clock clock) {
        this.channel = channel;
        this.monitor = monitor;
        this.clock = clock;
        this.name = channel.name();
        this.deliveries = new Deliveries(state, name, clock);
        this.sent = Counter.of(name + "Sent", "Raises and clears of alarms that were sent by the part " + name);
        this.dropped = Counter.problem(
                name + "Dropped",
                "Raises and clears of alarms that the part " + name
                        + " gave up sending; they are in the log and in pathdelay:alarms --all");
    }

    @Override
    protected void open() {
        Stream.of(sent, dropped).forEach(counter -> monitor.totals().add(counter, 0));
        own(monitor.register(this::status));
        own(Threads.repeat(name, Duration.ofMillis(500), this::announceIfDue));
        own(() -> stopping = true);
    }

    /** This instance has just stored a raise or a clear. */
    void wake() {
        due = Instant.MIN;
    }

    PartStatus status() {
        AlarmChannel.Readiness readiness = channel.readiness();
        List<AlarmMessage> unsent = readiness == AlarmChannel.Readiness.OFF ? List.of() : waiting;
        String problem = readiness == AlarmChannel.Readiness.OFF ? null : failure;
        if (problem == null
                && !unsent.isEmpty()
                && unsent.get(0).time().plus(LATE).isBefore(clock.instant())) {
            problem = "no instance has sent them yet";
        }
        return new PartStatus(
                name,
                problem == null && readiness != AlarmChannel.Readiness.DEGRADED
                        ? PartStatus.State.OK
                        : PartStatus.State.WARNING,
                channel.describe() + (problem == null ? "" : "; " + unsent.size() + " messages wait: " + problem),
                Map.of(name + "Waiting", (long) unsent.size()));
    }

    private void announceIfDue() {
        if (channel.readiness() != AlarmChannel.Readiness.OFF
                && !clock.instant().isBefore(due)) {
            due = clock.instant().plus(PERIOD);
            announce();
        }
    }

    void announce() {
        try {
            waiting = deliveries.waiting();
            boolean hasWork = !waiting.isEmpty() || isRepeatDue() || !deliveries.hasBegun();
            if (hasWork && channel.readiness() != AlarmChannel.Readiness.ELSEWHERE && deliveries.lease()) {
                sendInTurn();
            }
            failure = null;
        } catch (IOException e) {
            failure = Text.causeOf(e);
            warnings.warn("The part " + name + " cannot announce alarms now: " + failure);
        }
    }

    private void sendInTurn() throws IOException {
        Instant turnEnds = clock.instant().plus(Deliveries.LEASE.dividedBy(3));
        List<AlarmMessage> finished = new ArrayList<>();
        try {
            // Read again: another instance may have sent some before this turn began.
            waiting = deliveries.waiting();
            finished.addAll(deliveries.stale(waiting));
            monitor.totals().add(dropped, finished.size());
            for (AlarmMessage message : without(finished)) {
                if (stopping || clock.instant().isAfter(turnEnds)) {
                    wake();
                    return;
                }
                monitor.totals().increment(channel.send(message) ? sent : dropped);
                finished.add(message);
            }
            if (isRepeatDue()) {
                channel.repeat(deliveries.open());
                repeatDue = clock.instant().plus(REPEAT_PERIOD);
            }
        } finally {
            waiting = without(finished);
            deliveries.release(finished);
        }
    }

    private List<AlarmMessage> without(List<AlarmMessage> finished) {
        Set<AlarmMessage> gone = Set.copyOf(finished);
        return waiting.stream().filter(message -> !gone.contains(message)).toList();
    }

    private boolean isRepeatDue() {
        return channel.needsRepeats() && !clock.instant().isBefore(repeatDue);
    }
}
