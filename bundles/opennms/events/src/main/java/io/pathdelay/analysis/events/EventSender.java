package io.pathdelay.analysis.events;

import io.pathdelay.analysis.spi.AlarmListener;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.core.Binding;
import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import org.opennms.integration.api.v1.events.EventForwarder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends alarms to OpenNMS in their order, from a thread of its own. They wait while OpenNMS cannot take them. */
public final class EventSender implements AlarmListener {

    static final int MAX_WAITING = 1000;
    static final Counter SENT = Counter.of("eventsSent", "Alarms that were sent to OpenNMS as events");
    static final Counter DROPPED = Counter.problem(
            "eventsDropped",
            "Alarms that OpenNMS did not take as events in time; they are in the log and in pathdelay:alarms");

    private static final Logger LOG = LoggerFactory.getLogger(EventSender.class);

    private final Monitor monitor;
    private final Binding<EventForwarder> forwarder = new Binding<>();
    private final BlockingQueue<AlarmNotice> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
    private final WarningLog warnings = new WarningLog(LOG);
    private final List<Registration> registrations = new ArrayList<>();
    private volatile @Nullable String failure;

    public EventSender(Monitor monitor) {
        this.monitor = monitor;
    }

    public void start() {
        monitor.totals().add(SENT, 0);
        registrations.add(Threads.repeat("events", Duration.ofMillis(500), this::send));
        registrations.add(monitor.register(this::status));
    }

    public void stop() {
        registrations.forEach(Registration::close);
        send();
        if (!waiting.isEmpty()) {
            monitor.totals().add(DROPPED, waiting.size());
            LOG.warn("{} alarms were not sent as events before the stop", waiting.size());
        }
    }

    public void bind(EventForwarder added) {
        forwarder.bind(added);
    }

    public void unbind(@Nullable EventForwarder removed) {
        forwarder.unbind(removed);
    }

    @Override
    public void onAlarm(AlarmNotice notice) {
        if (!waiting.offer(notice)) {
            monitor.totals().increment(DROPPED);
        }
    }

    PartStatus status() {
        String problem = forwarder.get() == null
                ? "OpenNMS offers no EventForwarder here, as on a Sentinel; alarms are only logged and listed"
                : failure;
        return new PartStatus(
                "events",
                problem == null ? PartStatus.State.OK : PartStatus.State.WARNING,
                problem == null ? "alarms go to OpenNMS" : problem,
                Map.of("eventsWaiting", (long) waiting.size()));
    }

    void send() {
        EventForwarder target = forwarder.get();
        try {
            for (AlarmNotice next = waiting.peek(); target != null && next != null; next = waiting.peek()) {
                target.sendAsync(new AlarmEvent(next));
                waiting.remove();
                monitor.totals().increment(SENT);
                failure = null;
            }
        } catch (RuntimeException e) {
            failure = "OpenNMS refuses events, which will be sent again: " + Text.causeOf(e);
            warnings.warn("OpenNMS refused an event", e);
        }
    }
}
