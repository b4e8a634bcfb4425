package io.pathdelay.telemetryd;

import java.util.Hashtable;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opennms.netmgt.telemetry.api.adapter.AdapterFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.Version;

/** Publishes the factory for as long as this bundle runs. */
public final class AdapterActivator implements BundleActivator {
    private @Nullable ServiceRegistration<AdapterFactory> published;

    @Override
    public synchronized void start(BundleContext context) {
        publish(context);
        context.addBundleListener(event -> {
            if (event.getType() == BundleEvent.STOPPED && hasItsOwnFactory(event.getBundle())) {
                publishAgain(context);
            }
        });
    }

    @Override
    public synchronized void stop(BundleContext context) {
        published = null;
    }

    private static boolean hasItsOwnFactory(Bundle bundle) {
        return "io.pathdelay.telemetryd".equals(bundle.getSymbolicName())
                && bundle.getVersion().compareTo(new Version(0, 2, 0)) < 0;
    }

    /** OpenNMS unbinds factories by the adapter's class name, so that of release 0.1.0 takes ours along when it goes. */
    private synchronized void publishAgain(BundleContext context) {
        if (published != null) {
            published.unregister();
            publish(context);
        }
    }

    @SuppressWarnings("JdkObsolete") // OSGi 7 takes a Dictionary.
    private void publish(BundleContext context) {
        BundleContext framework = context.getBundle(Constants.SYSTEM_BUNDLE_ID).getBundleContext();
        published = context.registerService(
                AdapterFactory.class,
                new PathDelayAdapterFactory(framework),
                new Hashtable<>(Map.of("registration.export", "true")));
    }
}
