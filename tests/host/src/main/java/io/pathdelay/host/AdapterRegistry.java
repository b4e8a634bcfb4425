package io.pathdelay.host;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.opennms.netmgt.telemetry.api.adapter.Adapter;
import org.opennms.netmgt.telemetry.api.adapter.AdapterFactory;
import org.opennms.netmgt.telemetry.config.api.AdapterDefinition;
import org.opennms.netmgt.telemetry.config.api.TelemetryBeanDefinition;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** Holds one factory for each class name. As in OpenNMS, any factory that leaves takes that name's entry with it. */
final class AdapterRegistry {
    private final Map<String, AdapterFactory> byClassName = new ConcurrentHashMap<>();

    AdapterRegistry(BundleContext context) {
        new ServiceTracker<AdapterFactory, AdapterFactory>(context, AdapterFactory.class, null) {
            @Override
            public AdapterFactory addingService(ServiceReference<AdapterFactory> reference) {
                AdapterFactory factory = super.addingService(reference);
                if ("true".equals(reference.getProperty("registration.export"))) {
                    byClassName.put(factory.getBeanClass().getCanonicalName(), factory);
                }
                return factory;
            }

            @Override
            public void removedService(ServiceReference<AdapterFactory> reference, AdapterFactory factory) {
                byClassName.remove(factory.getBeanClass().getCanonicalName());
                super.removedService(reference, factory);
            }
        }.open();
    }

    List<String> classNames() {
        return List.copyOf(byClassName.keySet());
    }

    /** Waits for a factory that is late. */
    Adapter create(String className, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (System.nanoTime() - deadline < 0) {
            AdapterFactory factory = byClassName.get(className);
            if (factory != null) {
                return create(factory);
            }
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
        throw new IllegalStateException("No adapter found for class: " + className);
    }

    /** Calls the erased method, by its exact descriptor on the factory's own class. */
    private static Adapter create(AdapterFactory factory) {
        Map<String, String> parameters = new HashMap<>(Map.of("mistyped", "value"));
        AdapterDefinition definition = Fakes.answering(AdapterDefinition.class, Map.of("getParameterMap", parameters));
        try {
            Object adapter = factory.getClass()
                    .getMethod("createBean", TelemetryBeanDefinition.class)
                    .invoke(factory, definition);
            if (!parameters.isEmpty()) {
                throw new NoSuchMethodException("No setter for " + parameters);
            }
            return (Adapter) adapter;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
