package io.pathdelay.telemetryd;

import io.pathdelay.core.Binding;
import io.pathdelay.core.Registration;
import io.pathdelay.core.pipeline.DelayInput;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.dictionary.Dictionary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.opennms.integration.api.v1.flows.FlowRepository;
import org.opennms.netmgt.telemetry.api.adapter.AdapterFactory;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Wires this bundle by hand. Blueprint would register the factory only some time after the start, and its proxies can
 * make a caller wait; neither may happen to telemetryd.
 */
public final class Activator implements BundleActivator {
    private final Binding<Dictionary> dictionary = new Binding<>();
    private final Binding<DelayInput> input = new Binding<>();
    private final Binding<Monitor> monitor = new Binding<>();
    private final List<ServiceTracker<?, ?>> trackers = new ArrayList<>();
    private Registration running = Registration.NONE;

    @Override
    public void start(BundleContext context) {
        BundleContext framework = context.getBundle(Constants.SYSTEM_BUNDLE_ID).getBundleContext();
        register(
                context,
                AdapterFactory.class,
                new PathDelayAdapterFactory(framework),
                Map.of("registration.export", "true"));
        track(context, Dictionary.class, dictionary);
        track(context, DelayInput.class, input);
        track(context, Monitor.class, monitor);
    }

    @Override
    public void stop(BundleContext context) {
        trackers.forEach(ServiceTracker::close);
        trackers.clear();
    }

    /** Runs an intake for as long as the services that it needs are there. */
    private synchronized void rewire(BundleContext context) {
        running.close();
        running = Registration.NONE;
        Dictionary currentDictionary = dictionary.get();
        DelayInput currentInput = input.get();
        Monitor currentMonitor = monitor.get();
        if (currentDictionary == null || currentInput == null || currentMonitor == null) {
            return;
        }
        Path declarations = Path.of(System.getProperty("karaf.etc", "etc"), "ipfix.d");
        Intake intake = new Intake(currentDictionary, currentInput, currentMonitor, declarations);
        List<ServiceRegistration<?>> services = List.of(
                register(context, BiConsumer.class, intake, Map.of(PathDelayAdapter.INTAKE_PROPERTY, "1")),
                register(
                        context,
                        FlowRepository.class,
                        intake,
                        Map.of("flows.repository.id", "pathdelay", "flows.repository.forwarder", "true")));
        running = () -> {
            services.forEach(ServiceRegistration::unregister);
            intake.close();
        };
    }

    private <T> void track(BundleContext context, Class<T> type, Binding<T> binding) {
        ServiceTracker<T, T> tracker = new ServiceTracker<>(context, type, null) {
            @Override
            public @Nullable T addingService(ServiceReference<T> reference) {
                T service = super.addingService(reference);
                if (service != null) {
                    binding.bind(service);
                    rewire(context);
                }
                return service;
            }

            @Override
            public void removedService(ServiceReference<T> reference, T service) {
                binding.unbind(service);
                rewire(context);
                super.removedService(reference, service);
            }
        };
        trackers.add(tracker);
        tracker.open();
    }

    @SuppressWarnings("JdkObsolete") // OSGi 7 takes a Dictionary.
    private static ServiceRegistration<?> register(
            BundleContext context, Class<?> type, Object service, Map<String, ?> properties) {
        return context.registerService(type.getName(), service, new Hashtable<>(properties));
    }
}
