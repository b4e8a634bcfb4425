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
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.flowmessage.FlowLogCounters;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the consumer: one session after another, as settings change and failures come. */
public final class KafkaComponent extends Component implements Configurable {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaComponent.class);
    private static final Duration IDLE_PAUSE = Duration.ofMillis(200);
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Configuration configuration;
    private final Monitor monitor;
    private final AcknowledgedInput input;
    private final BooleanSupplier hasSharedStore;
    private final Path etc;
    private final Decoder decoder;
    private final ConsumerStatus report = new ConsumerStatus();
    private final WarningLog warnings = new WarningLog(LOG);

    private final AtomicReference<@Nullable Applied> applied = new AtomicReference<>();
    private volatile @Nullable String fileProblem;
    private volatile boolean stopping;
    private @Nullable Subscription failed;
    private long failedAtNanos;

    private record Applied(Settings settings, Subscription subscription) {}

    public KafkaComponent(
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

    @Override
    protected void open() {
        FlowLogCounters.ALL.forEach(counter -> monitor.totals().add(counter, 0));
        KafkaCounters.ALL.forEach(counter -> monitor.totals().add(counter, 0));
        own(configuration.register(this));
        own(monitor.register(this::status));
        own(decoder.followDeclarations());
        own(Threads.repeat("kafka", IDLE_PAUSE, this::consume));
        own(() -> stopping = true);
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
        applied.set(new Applied(settings, Subscription.of(settings, etc)));
    }

    private void consume() {
        Subscription subscription = wanted();
        if (subscription == null || (subscription.equals(failed) && System.nanoTime() - failedAtNanos < RETRY_NANOS)) {
            return;
        }
        if (!subscription.equals(failed)) {
            report.say(PartStatus.State.WARNING, "Connecting to " + String.join(", ", subscription.servers()));
        }
        // The client and JAAS look for classes there, and the client's own threads inherit it.
        Thread.currentThread().setContextClassLoader(KafkaComponent.class.getClassLoader());
        try (Registration sasl = subscription.client().usesSasl() ? SaslMechanisms.install() : Registration.NONE;
                Session session = new Session(subscription, input, decoder, monitor.totals(), report)) {
            session.run(() -> subscription.equals(wanted()));
        } catch (RuntimeException | LinkageError e) {
            failed = subscription;
            failedAtNanos = System.nanoTime();
            String cause = ClientErrors.describe(e);
            report.say(
                    e instanceof Progress.LostException ? PartStatus.State.WARNING : PartStatus.State.FAULT,
                    "Stopped at the committed offsets, and trying again every 10 s: " + cause);
            warnings.warn("Reading from Kafka has stopped and will be tried again: " + cause);
        } finally {
            report.noFigures();
        }
    }

    /** What should be read now, with the files as they are now. If that is nothing, the report says why. */
    private @Nullable Subscription wanted() {
        Applied current = applied.get();
        if (stopping || current == null) {
            return null;
        }
        Subscription subscription = followClientFile(current);
        if (subscription.servers().isEmpty()) {
            report.say(PartStatus.State.WARNING, "Nothing is read until kafka.servers is set");
            return null;
        }
        if (!hasSharedStore.getAsBoolean()) {
            report.say(
                    PartStatus.State.WARNING,
                    "Nothing is read until the Elasticsearch store runs; uninstall any other store, and check bundle:diag");
            return null;
        }

        return subscription;
    }

    private Subscription followClientFile(Applied current) {
        try {
            Subscription subscription = Subscription.of(current.settings(), etc);
            applied.compareAndSet(current, new Applied(current.settings(), subscription));
            fileProblem = null;
            return subscription;
        } catch (InvalidInputException e) {
            fileProblem = e.getMessage() + ". The earlier properties stay in force";
            return current.subscription();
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
