package io.pathdelay.telemetryd.intake;

import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.pipeline.DelayInput;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.FileWatcher;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.ThreadFailures;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.flowmessage.AddressText;
import io.pathdelay.flowmessage.DeclaredElements;
import io.pathdelay.flowmessage.FlowLogCounters;
import io.pathdelay.flowmessage.FlowLogReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.opennms.integration.api.v1.dao.InterfaceToNodeCache;
import org.opennms.integration.api.v1.flows.Flow;
import org.opennms.integration.api.v1.flows.FlowRepository;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes telemetryd's logs and the pipeline's flows, and passes the delay records on. */
final class TelemetrydIntake extends Component implements BiConsumer<Object, Long>, FlowRepository {
    static final Counter UNREAD = Counter.problem(
            "unreadFlowMessages",
            "Flow messages that came while the plugin was stopped, or that it failed on (OpenNMS's flows are not affected)");
    static final Counter WITHOUT_CONTEXT = Counter.of(
            "recordsWithoutFlowContext",
            "Delay records stored without OpenNMS's application and node, because its pipeline did not pass their flow");

    private static final Logger LOG = LoggerFactory.getLogger(TelemetrydIntake.class);
    private static final String JOIN_FAILED = "OpenNMS's flows could not be joined with their delay records";
    private static final int MAX_THREADS = 1024;
    private static final Duration SWEEP_INTERVAL = Duration.ofMillis(250);
    private static final Duration PATIENCE = Duration.ofMillis(750);

    private final Dictionary dictionary;
    private final DelayInput input;
    private final Monitor monitor;
    private final Path declarationsFolder;
    private final FlowContext flowContext;
    private final FlowLogReader readers = new FlowLogReader();
    private final WarningLog readWarnings = new WarningLog(LOG);
    private final WarningLog joinWarnings = new WarningLog(LOG);

    /** Not a ThreadLocal, which would leave our classes on OpenNMS's threads for good. */
    private final Map<Thread, RecordFlowJoiner> joiners = new ConcurrentHashMap<>();

    private volatile DeclaredElements declared = DeclaredElements.UNKNOWN;
    private volatile @Nullable String declarationsProblem;
    private volatile boolean adapterSeen;
    private volatile boolean closed;

    TelemetrydIntake(
            Dictionary dictionary,
            DelayInput input,
            Monitor monitor,
            Followed<InterfaceToNodeCache> nodeIds,
            Path declarationsFolder) {
        this.dictionary = dictionary;
        this.input = input;
        this.monitor = monitor;
        this.declarationsFolder = declarationsFolder;
        this.flowContext = new FlowContext(nodeIds);
    }

    @Override
    protected void open() {
        FlowLogCounters.ALL.forEach(counter -> monitor.totals().add(counter, 0));
        monitor.totals().add(UNREAD, 0);
        monitor.totals().add(WITHOUT_CONTEXT, 0);
        own(this::releaseAll);
        own(FileWatcher.inFolder(declarationsFolder, "*.xml").start(this::readDeclarations));
        own(monitor.register(this::status));
        own(Threads.repeat("telemetryd", SWEEP_INTERVAL, () -> sweep(PATIENCE)));
    }

    /** Takes a {@link TelemetryMessageLog}, and the number of messages that the adapter could not hand over before it. */
    @Override
    public void accept(Object telemetry, Long missedBefore) {
        adapterSeen = true;
        TelemetryMessageLog log = (TelemetryMessageLog) telemetry;
        long unread = missedBefore;
        try {
            IpAddress exporter = AddressText.parse(log.getSourceAddress());
            RecordFlowJoiner joiner = joiner();
            if (exporter == null || joiner == null) {
                unread += log.getMessageList().size();
            } else {
                List<DelayRecord> records = joiner.reader.read(
                        new TelemetryLog(log, exporter), dictionary.catalogue(), declared, monitor.exporter(exporter));
                passOn(joiner, records);
            }
        } catch (RuntimeException | LinkageError e) {
            unread += log.getMessageList().size();
            report(readWarnings, "A log of flow messages could not be read", e);
        }
        if (unread > 0) {
            monitor.totals().add(UNREAD, unread);
        }
    }

    @Override
    public void persist(Collection<? extends Flow> flows) {
        try {
            RecordFlowJoiner joiner = adapterSeen ? joiner() : null;
            if (joiner != null) {
                joiner.flowsCame(flows);
            }
        } catch (RuntimeException | LinkageError e) {
            // Throwing would keep the flows from the repositories after us.
            report(joinWarnings, JOIN_FAILED, e);
        }
    }

    /** A LinkageError means that OpenNMS's classes are not what we expect, which the health check must show. */
    private static void report(WarningLog log, String message, Throwable cause) {
        log.warn(message, cause);
        if (cause instanceof Error) {
            ThreadFailures.survived("telemetryd", cause);
        }
    }

    private void releaseAll() {
        closed = true;
        sweep(Duration.ZERO);
    }

    private void passOn(RecordFlowJoiner joiner, List<DelayRecord> records) {
        try {
            joiner.recordsCame(records);
        } catch (RuntimeException | LinkageError e) {
            // The records are still in the joiner, and go on without context.
            report(joinWarnings, JOIN_FAILED, e);
        }
        if (closed) {
            joiner.releaseIfOlderThan(0);
        }
    }

    private @Nullable RecordFlowJoiner joiner() {
        RecordFlowJoiner joiner = joiners.get(Thread.currentThread());
        if (joiner == null && joiners.size() < MAX_THREADS) {
            joiner = new RecordFlowJoiner(readers.forAnotherThread(), flowContext, input::offer, records -> {
                monitor.totals().add(WITHOUT_CONTEXT, records.size());
                input.offer(records);
            });
            joiners.put(Thread.currentThread(), joiner);
        }
        return joiner;
    }

    private void sweep(Duration patience) {
        joiners.forEach((thread, joiner) -> {
            boolean gone = !thread.isAlive();
            joiner.releaseIfOlderThan(gone ? 0 : patience.toNanos());
            if (gone) {
                joiners.remove(thread);
            }
        });
    }

    private void readDeclarations() {
        try {
            declared = DeclaredElements.read(declarationsFolder);
            declarationsProblem = null;
        } catch (IOException e) {
            String problem = "The earlier declarations of vendor elements stay in force: " + Text.causeOf(e);
            declarationsProblem = problem;
            LOG.warn("{}", Text.printable(problem));
        }
    }

    private PartStatus status() {
        String problem = declarationsProblem;
        if (problem != null) {
            return new PartStatus("telemetryd", PartStatus.State.WARNING, problem);
        }
        return adapterSeen
                ? new PartStatus("telemetryd", PartStatus.State.OK, "The adapter is receiving")
                : new PartStatus(
                        "telemetryd",
                        PartStatus.State.WARNING,
                        "Nothing has come through the adapter yet; see pathdelay:doctor");
    }
}
