package io.pathdelay.telemetryd;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.opennms.netmgt.telemetry.api.adapter.Adapter;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLog;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The adapter that {@code telemetryd-configuration.xml} names.
 *
 * <p>Telemetryd keeps an adapter until it is reloaded, also when the plugin is restarted, upgraded or removed. So this
 * class uses no other class of the plugin's, and finds whichever intake is running now under a type of the JDK's. Later
 * releases must keep that service: {@code accept(log, messages missed since the last call)}.
 */
public final class PathDelayAdapter implements Adapter {
    private static final Logger LOG = LoggerFactory.getLogger(PathDelayAdapter.class);
    private static final String INTAKE_TYPE = "java.util.function.BiConsumer";
    private static final String INTAKE_FILTER = "(io.pathdelay.intake=1)";
    private static final String PLUGIN_IS_AWAY =
            "Path Delay is not running, so delay is not read; flows are not affected."
                    + " If this lasts, put pathdelay.kar into deploy/ and run feature:install pathdelay-opennms";

    private final BundleContext framework;
    private final AtomicLong missedMessages = new AtomicLong();

    /** Takes the system bundle's context, which outlives this bundle's own. */
    PathDelayAdapter(BundleContext framework) {
        this.framework = framework;
        // A removed bundle can load no more classes, so the ones that a call needs are loaded now.
        Objects.requireNonNull(List.of(
                TelemetryMessageLog.class,
                ServiceReference.class,
                BundleContext.class,
                BiConsumer.class,
                Logger.class,
                Long.class,
                Exception.class,
                LinkageError.class));
    }

    @Override
    @SuppressWarnings({"unchecked", "EmptyCatch"})
    public void handleMessageLog(TelemetryMessageLog log) {
        try {
            ServiceReference<?>[] found = framework.getAllServiceReferences(INTAKE_TYPE, INTAKE_FILTER);
            Object intake = found == null ? null : framework.getService(found[0]);
            if (intake == null) {
                if (missedMessages.getAndAdd(log.getMessageList().size()) == 0) {
                    LOG.warn(PLUGIN_IS_AWAY);
                }
            } else {
                ((BiConsumer<Object, Long>) intake).accept(log, missedMessages.getAndSet(0));
            }
        } catch (Exception | LinkageError e) {
            // The intake counts its own faults, so the framework is going down. An Error would skip OpenNMS's adapter.
        }
    }

    @Override
    public void destroy() {}
}
