package io.pathdelay.telemetryd.intake;

import io.pathdelay.core.Registration;
import io.pathdelay.core.pipeline.DelayInput;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.OsgiServices;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.dictionary.Dictionary;
import java.nio.file.Path;
import java.util.Hashtable;
import java.util.Map;
import java.util.function.BiConsumer;
import org.opennms.integration.api.v1.dao.InterfaceToNodeCache;
import org.opennms.integration.api.v1.flows.FlowRepository;
import org.osgi.framework.BundleContext;

/**
 * Offers an intake to OpenNMS for as long as the services that it needs are there. It has no Blueprint references,
 * because those would make OpenNMS's threads wait for a service that is away.
 */
public final class TelemetrydComponent extends Component {
    /** Adapters of every release look for this. */
    private static final Map<String, String> INTAKE_PROPERTIES = Map.of("io.pathdelay.intake", "1");

    private static final Map<String, String> REPOSITORY_PROPERTIES =
            Map.of("flows.repository.id", "pathdelay", "flows.repository.forwarder", "true");

    private final BundleContext context;

    public TelemetrydComponent(BundleContext context) {
        this.context = context;
    }

    @Override
    protected void open() {
        Services services = new OsgiServices(context);
        Followed<InterfaceToNodeCache> nodeIds = services.follow(InterfaceToNodeCache.class);
        Path declarations = Path.of(System.getProperty("karaf.etc", "etc"), "ipfix.d");
        own(services.watch(
                Monitor.class,
                monitor -> services.watch(
                        DelayInput.class,
                        input -> services.watch(
                                Dictionary.class,
                                dictionary -> offer(
                                        new TelemetrydIntake(dictionary, input, monitor, nodeIds, declarations))))));
    }

    private Registration offer(TelemetrydIntake intake) {
        intake.start();
        Registration forAdapter = publish(BiConsumer.class, intake, INTAKE_PROPERTIES);
        Registration forPipeline = publish(FlowRepository.class, intake, REPOSITORY_PROPERTIES);
        return () -> {
            forAdapter.close();
            forPipeline.close();
            intake.close();
        };
    }

    @SuppressWarnings("JdkObsolete") // OSGi 7 takes a Dictionary.
    private Registration publish(Class<?> type, Object service, Map<String, String> properties) {
        return OsgiServices.withdrawing(context.registerService(type.getName(), service, new Hashtable<>(properties)));
    }
}
