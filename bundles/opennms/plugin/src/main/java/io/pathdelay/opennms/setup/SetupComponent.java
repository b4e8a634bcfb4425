package io.pathdelay.opennms.setup;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.Threads;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts the adapter in place wherever a configuration names it, as after an upgrade from release 0.1.0, and reports
 * what OpenNMS's files still need. It never reports a fault: that could make a probe restart an OpenNMS that would
 * not come up again.
 */
public final class SetupComponent extends Component {
    private static final Logger LOG = LoggerFactory.getLogger(SetupComponent.class);
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    private final Setup setup = Setup.inKaraf();
    private final AdapterBundle adapter;
    private final Monitor monitor;
    private volatile PartStatus status = Setup.warning("Not checked yet");

    public SetupComponent(BundleContext context, Monitor monitor) {
        this.adapter = new AdapterBundle(context);
        this.monitor = monitor;
    }

    @Override
    protected void open() {
        // A Sentinel's adapters can be configured without a file, so there it is not known whether ours is named.
        status = check(!setup.isCore());
        own(monitor.register(() -> status));
        own(Threads.repeat("setup", INTERVAL, () -> status = check(false)));
    }

    private PartStatus check(boolean assumeNamed) {
        try {
            // In this order, because setup --remove takes the name out first and the files afterwards.
            List<FileChange> missing = setup.adapterToInstall();
            if (!assumeNamed && !setup.namesAdapter()) {
                return setup.status();
            }
            try {
                setup.apply(missing);
                missing.forEach(change -> LOG.info("Wrote {}, which telemetryd needs", change.file()));
            } catch (IOException e) {
                adapter.installInCache();
                return Setup.warning("The adapter cannot be kept in etc, so OpenNMS will not boot without the KAR;"
                        + " make etc writable: " + Text.causeOf(e));
            }
            return adapter.isRunning()
                    ? setup.status()
                    : Setup.warning("The adapter is configured, but the bundle " + AdapterBundle.NAME
                            + " is not running; do not reload telemetryd. If this lasts, bundle:diag says why");
        } catch (IOException | InvalidInputException e) {
            return Setup.warning(Text.causeOf(e));
        }
    }
}
