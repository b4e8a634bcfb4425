package io.pathdelay.core.internal;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.Registration;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.pipeline.AcknowledgedInput;
import io.pathdelay.core.pipeline.DelayInput;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.OsgiServices;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import java.nio.file.Path;
import java.util.Hashtable;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceRegistration;

/** Runs the core in a container, and publishes its services. */
public final class CoreComponent extends Component {
    /** Static, because other bundles hold on to their {@link Whiteboard} while this one is restarted. */
    private static final AtomicReference<Core> LATEST = new AtomicReference<>();

    private final BundleContext context;

    public CoreComponent(BundleContext context) {
        this.context = context;
    }

    @Override
    @SuppressWarnings("JdkObsolete") // OSGi takes a Dictionary.
    protected void open() {
        Services services = new OsgiServices(context);
        Core core = new Core(
                Path.of(System.getProperty("karaf.etc", "etc")),
                Path.of(System.getProperty("karaf.data", "data"), "pathdelay"));
        own(core::close);
        LATEST.set(core);
        own(Whiteboard.connect(services, core));

        NamesFile file = new NamesFile(core.configuration(), core.monitor());
        file.start();
        own(file::close);
        own(OsgiServices.withdrawing(
                context.registerService(NameSource.class, file, new Hashtable<>(Map.of("service.ranking", 10)))));
        own(services.publish(Names.class, new CombinedNames(services.follow(NameSource.class)::all)));

        own(publishForEachBundle(Monitor.class, Whiteboard::monitor));
        own(publishForEachBundle(Configuration.class, Whiteboard::configuration));
        own(publishForEachBundle(DelaySinks.class, Whiteboard::sinks));
        own(services.publish(DelayInput.class, core.fanOut().liveInput()));
        own(services.publish(AcknowledgedInput.class, core.fanOut()));
    }

    private <T> Registration publishForEachBundle(Class<T> type, Function<Whiteboard, T> view) {
        ServiceFactory<T> factory = new ServiceFactory<>() {
            @Override
            public T getService(Bundle user, ServiceRegistration<T> registration) {
                return view.apply(new Whiteboard(new OsgiServices(user.getBundleContext()), CoreComponent::latest));
            }

            @Override
            public void ungetService(Bundle user, ServiceRegistration<T> registration, T service) {}
        };
        return OsgiServices.withdrawing(context.registerService(type, factory, null));
    }

    private static Core latest() {
        return requireNonNull(LATEST.get());
    }
}
