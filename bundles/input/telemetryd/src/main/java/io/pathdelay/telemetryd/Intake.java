package io.pathdelay.telemetryd;

import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.pipeline.DelayInput;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.flowmessage.AddressText;
import io.pathdelay.flowmessage.DeclaredElements;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.opennms.integration.api.v1.flows.Flow;
import org.opennms.integration.api.v1.flows.FlowRepository;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes telemetryd's logs and the pipeline's flows, and passes the delay records on. */
final class Intake implements BiConsumer<Object, Long>, FlowRepository, AutoCloseable {
    static final Counter UNREAD = Counter.problem(
            "unreadFlowMessages",
            "Flow messages that came while the plugin was stopped, or that it failed on (OpenNMS's flows are not affected)");
    static final Counter WITHOUT_CONTEXT = Counter.of(
            "recordsWithoutFlowContext",
            "Delay records stored without OpenNMS's application and node, because its pipeline did not pass their flow");

    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final int MAX_THREADS = 1024;
    private static final Duration SWEEP_INTERVAL = Duration.ofMillis(250);
    private static final Duration PATIENCE = Duration.ofMillis(750);
    private static final Duration DECLARATIONS_INTERVAL = Duration.ofSeconds(5);

    private final Dictionary dictionary;
    private final DelayInput input;
    private final Monitor monitor;
    private final Path declarationsFolder;
    private final WarningLog warnings = new WarningLog(LOG);
    private final List<Registration> registrations = new ArrayList<>();

    /** Not a ThreadLocal, which would leave our classes on OpenNMS's threads for good. */
    private final Map<Thread, Meeting> meetings = new ConcurrentHashMap<>();

    private volatile DeclaredElements declared = DeclaredElements.UNKNOWN;
    private volatile boolean adapterSeen;
    private volatile boolean closed;

    Intake(Dictionary dictionary, DelayInput input, Monitor monitor, Path declarationsFolder) {
        this.dictionary = dictionary;
        this.input = input;
        this.monitor = monitor;
        this.declarationsFolder = declarationsFolder;
        readDeclarations();
        registrations.add(monitor.register(this::status));
        registrations.add(Threads.repeat("telemetryd", SWEEP_INTERVAL, () -> sweep(PATIENCE)));
        registrations.add(Threads.repeat("declarations", DECLARATIONS_INTERVAL, this::readDeclarations));
    }

    /** Takes a {@link TelemetryMessageLog}, and the number of messages that the adapter could not hand over before it. */
    @Override
    public void accept(Object telemetry, Long missedBefore) {
        adapterSeen = true;
        TelemetryMessageLog log = (TelemetryMessageLog) telemetry;
        long unread = missedBefore;
        try {
            IpAddress exporter = AddressText.parse(log.getSourceAddress());
            Meeting meeting = meeting();
            if (exporter == null || meeting == null) {
                unread += log.getMessageList().size();
            } else {
                List<DelayRecord> records = meeting.reader.read(
                        new TelemetryLog(log, exporter), dictionary.catalogue(), declared, monitor.exporter(exporter));
                passOn(meeting, records);
            }
        } catch (RuntimeException | LinkageError e) {
            unread += log.getMessageList().size();
            warnings.warn("A log of flow messages could not be read", e);
        }
        if (unread > 0) {
            monitor.totals().add(UNREAD, unread);
        }
    }

    @Override
    public void persist(Collection<? extends Flow> flows) {
        try {
            Meeting meeting = adapterSeen ? meeting() : null;
            if (meeting != null) {
                meeting.flowsCame(flows);
            }
        } catch (RuntimeException | LinkageError e) {
            // Throwing would keep the flows from the repositories after us.
            warnings.warn("OpenNMS's flows could not be joined with their delay records", e);
        }
    }

    @Override
    public void close() {
        closed = true;
        registrations.forEach(Registration::close);
        sweep(Duration.ZERO);
    }

    private void passOn(Meeting meeting, List<DelayRecord> records) {
        try {
            meeting.recordsCame(records);
        } catch (RuntimeException | LinkageError e) {
            // The records are still in the meeting, and go on without context.
            warnings.warn("OpenNMS's flows could not be joined with their delay records", e);
        }
        if (closed) {
            meeting.releaseIfOlderThan(0);
        }
    }

    private @Nullable Meeting meeting() {
        Meeting meeting = meetings.get(Thread.currentThread());
        if (meeting == null && meetings.size() < MAX_THREADS) {
            meeting = new Meeting(input::offer, records -> {
                monitor.totals().add(WITHOUT_CONTEXT, records.size());
                input.offer(records);
            });
            meetings.put(Thread.currentThread(), meeting);
        }
        return meeting;
    }

    private void sweep(Duration patience) {
        meetings.forEach((thread, meeting) -> {
            boolean gone = !thread.isAlive();
            meeting.releaseIfOlderThan(gone ? 0 : patience.toNanos());
            if (gone) {
                meetings.remove(thread);
            }
        });
    }

    private void readDeclarations() {
        try {
            DeclaredElements current = DeclaredElements.read(declarationsFolder);
            if (!current.equals(declared)) {
                declared = current;
            }
        } catch (IOException e) {
            warnings.warn("The earlier declarations of vendor elements stay in force: " + Text.causeOf(e));
        }
    }

    private PartStatus status() {
        return adapterSeen
                ? new PartStatus("telemetryd", PartStatus.State.OK, "The adapter is receiving")
                : new PartStatus(
                        "telemetryd",
                        PartStatus.State.WARNING,
                        "Nothing has come through the adapter yet; see pathdelay:doctor");
    }
}
