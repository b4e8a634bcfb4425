package io.pathdelay.core.runtime;

import io.pathdelay.core.Registration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.util.tracker.ServiceTracker;

/** The registry of the OSGi framework, which ends whatever a bundle has published or followed when it stops. */
public final class OsgiServices implements Services {
    private final BundleContext context;

    public OsgiServices(BundleContext context) {
        this.context = context;
    }

    @Override
    public <T> Registration publish(Class<T> type, T service) {
        return withdrawing(context.registerService(type, service, null));
    }

    public static Registration withdrawing(ServiceRegistration<?> published) {
        return () -> {
            try {
                published.unregister();
            } catch (IllegalStateException alreadyGone) {
                // Its bundle has stopped, or this is the second call.
            }
        };
    }

    @Override
    public <T> Registration watch(Class<T> type, Function<T, Registration> onArrival) {
        ServiceTracker<T, Registration> tracker = new ServiceTracker<>(context, type, null) {
            @Override
            public @Nullable Registration addingService(ServiceReference<T> reference) {
                T service = context.getService(reference);
                return service == null ? null : onArrival.apply(service);
            }

            @Override
            public void removedService(ServiceReference<T> reference, Registration arrived) {
                arrived.close();
                super.removedService(reference, arrived);
            }
        };
        tracker.open();
        return tracker::close;
    }

    @Override
    public <T> Followed<T> follow(Class<T> type) {
        ServiceTracker<T, T> tracker = new ServiceTracker<>(context, type, null);
        tracker.open();
        return new Followed<>() {
            @Override
            public List<T> all() {
                return List.copyOf(tracker.getTracked().values());
            }

            @Override
            public @Nullable T get() {
                return tracker.getService();
            }
        };
    }
}
