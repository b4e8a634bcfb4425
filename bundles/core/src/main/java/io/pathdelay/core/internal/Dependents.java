package io.pathdelay.core.internal;

import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Restarts the bundles that use the core, when the core alone has been restarted. Blueprint would leave them running,
 * with their settings, states and sinks registered in a core that is gone.
 */
public final class Dependents {
    private static final Logger LOG = LoggerFactory.getLogger(Dependents.class);

    /** Survives a restart, and not a refresh, which restarts the dependents anyway. */
    private static final AtomicBoolean STARTED_BEFORE = new AtomicBoolean();

    private final Bundle core;

    public Dependents(Bundle core) {
        this.core = core;
    }

    public void rejoin() {
        if (STARTED_BEFORE.getAndSet(true)) {
            List<Bundle> stale = runningOnBlueprint();
            // They wait for the core's services, which come only after this call.
            Threads.start("rejoin", () -> stale.forEach(Dependents::restart));
        }
    }

    /** The telemetryd bundle is not among them: it follows the core by itself, and its factory must stay. */
    private List<Bundle> runningOnBlueprint() {
        return core.adapt(BundleWiring.class).getProvidedWires(PackageNamespace.PACKAGE_NAMESPACE).stream()
                .map(wire -> wire.getRequirer().getBundle())
                .distinct()
                .filter(bundle -> bundle.getState() == Bundle.ACTIVE)
                .filter(bundle -> bundle.findEntries("OSGI-INF/blueprint", "*.xml", false) != null)
                .sorted(Comparator.comparingLong(Bundle::getBundleId))
                .toList();
    }

    private static void restart(Bundle bundle) {
        try {
            bundle.stop(Bundle.STOP_TRANSIENT);
            bundle.start(Bundle.START_TRANSIENT);
        } catch (BundleException | IllegalStateException e) {
            LOG.warn(
                    "{} did not follow the core's restart; run bundle:restart on it{}",
                    bundle.getSymbolicName(),
                    WarningLog.traceOf(e));
        }
    }
}
