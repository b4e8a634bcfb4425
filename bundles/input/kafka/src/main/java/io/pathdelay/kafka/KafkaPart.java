package io.pathdelay.kafka;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.pipeline.AcknowledgedInput;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.dictionary.Dictionary;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the consumer as a part of the plugin: one session after another, as settings change and failures come. */
public final class KafkaPart implements Configurable, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaPart.class);
    private static final Duration IDLE_PAUSE = Duration.ofMillis(200);
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Configuration configuration;
    private final Monitor monitor;
    private final AcknowledgedInput input;
    private final BooleanSupplier hasSharedStore;
    private final Path etc;
    private final Decoder decoder;
    private final Report report = new Report();
    private final WarningLog warnings = new WarningLog(LOG);
    private final Deque<Registration> registrations = new ArrayDeque<>();
    private final AtomicReference<@Nullable Applied> applied = new AtomicReference<>();
    private volatile @Nullable String fileProblem;
    private volatile boolean stopping;
    private @Nullable Target failed;
    private long failedAtNanos;

    private record Applied(Settings settings, Target target) {}

    public KafkaPart(
            Configuration configuration,
            Monitor monitor,
            AcknowledgedInput input,
            Dictionary dictionary,
            BooleanSupplier hasSharedStore) {
        this.configuration = configuration;
        this.monitor = monitor;
        this.input = input;
        this.hasSharedStore = hasSharedStore;
        etc = configuration.folder();
        decoder = new Decoder(dictionary, monitor, etc.resolve("ipfix.d"));
    }

    public void start() {
        KafkaCounters.ALL.forEach(counter -> monitor.totals().add(counter, 0));
        registrations.push(configuration.register(this));
        registrations.push(monitor.register(this::status));
        registrations.push(Threads.repeat("kafka", IDLE_PAUSE, this::consume));
    }

    @Override
    public void close() {
        stopping = true;
        registrations.forEach(Registration::close);
    }

    @Override
    public String pid() {
        return "io.pathdelay.kafka";
    }

    @Override
    public List<Setting<?>> settings() {
        return KafkaSettings.ALL;
    }

    @Override
    public void apply(Settings settings) {
        // Committing under a group that the operator did not mean, or reading another topic, cannot be undone.
        if (settings.isStandIn(KafkaSettings.GROUP) || settings.isStandIn(KafkaSettings.TOPICS)) {
            return;
        }
        applied.set(new Applied(settings, Target.of(settings, etc)));
    }

    private void consume() {
        Target target = wanted();
        if (target == null || (target.equals(failed) && System.nanoTime() - failedAtNanos < RETRY_NANOS)) {
            return;
        }
        if (!target.equals(failed)) {
            report.say(PartStatus.State.WARNING, "Connecting to " + String.join(", ", target.servers()));
        }
        // The client and JAAS look for classes there, and the client's own threads inherit it.
        Thread.currentThread().setContextClassLoader(KafkaPart.class.getClassLoader());
        try (Registration sasl = target.client().usesSasl() ? SaslMechanisms.install() : Registration.NONE;
                Session session = new Session(target, input, decoder, monitor.totals(), report)) {
            session.run(() -> target.equals(wanted()));
        } catch (RuntimeException | LinkageError e) {
            failed = target;
            failedAtNanos = System.nanoTime();
            String cause = Failures.describe(e);
            report.say(
                    e instanceof Progress.LostException ? PartStatus.State.WARNING : PartStatus.State.FAULT,
                    "Stopped at the committed offsets, and trying again every 10 s: " + cause);
            warnings.warn("Reading from Kafka has stopped and will be tried again: " + cause);
        } finally {
            report.noFigures();
        }
    }

    /** What should be read now, with the files as they are now. If that is nothing, the report says why. */
    private @Nullable Target wanted() {
        Applied current = applied.get();
        if (stopping || current == null) {
            return null;
        }
        Target target = followClientFile(current);
        if (target.servers().isEmpty()) {
            report.say(PartStatus.State.WARNING, "Nothing is read until kafka.servers is set");
            return null;
        }
        if (!hasSharedStore.getAsBoolean()) {
            report.say(
                    PartStatus.State.WARNING,
                    "Nothing is read until the Elasticsearch store runs; uninstall any other store, and check bundle:diag");
            return null;
        }
        decoder.readDeclarations();
        return target;
    }

    private Target followClientFile(Applied current) {
        try {
            Target target = Target.of(current.settings(), etc);
            applied.compareAndSet(current, new Applied(current.settings(), target));
            fileProblem = null;
            return target;
        } catch (InvalidInputException e) {
            fileProblem = e.getMessage() + ". The earlier properties stay in force";
            return current.target();
        }
    }

    private PartStatus status() {
        PartStatus status = report.status();
        String problem = fileProblem;
        return problem == null || status.state() == PartStatus.State.FAULT
                ? status
                : new PartStatus(
                        status.name(), PartStatus.State.WARNING, problem + ". " + status.summary(), status.gauges());
    }
}
