package io.pathdelay.web.internal;

import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.store.DelayStore;
import java.time.Duration;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.util.tracker.ServiceTracker;

/** Follows the service registry. Blueprint's references would block a query while the store is away. */
public final class TrackedBackend implements Backend {
    private static final Duration IMPORTER_WAIT = Duration.ofSeconds(15);

    private final ServiceTracker<DelayStore, DelayStore> stores;
    private final ServiceTracker<Importer, Importer> importers;

    public TrackedBackend(BundleContext context) {
        stores = new ServiceTracker<>(context, DelayStore.class, null);
        importers = new ServiceTracker<>(context, Importer.class, null);
    }

    public void open() {
        stores.open();
        importers.open();
    }

    public void close() {
        importers.close();
        stores.close();
    }

    @Override
    public Optional<DelayStore> store() {
        return Optional.ofNullable(stores.getService());
    }

    @Override
    public Optional<Importer> importer() throws InterruptedException {
        return Optional.ofNullable(importers.waitForService(IMPORTER_WAIT.toMillis()));
    }
}
