package io.pathdelay.host;

import io.pathdelay.testkit.elasticsearch.FlowWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.opennms.integration.api.v1.health.HealthCheck;
import org.opennms.integration.api.v1.health.Response;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** OpenNMS as the plugin meets it. */
final class StandIn implements OpenNms {
    /** OpenNMS waits five minutes at boot, and one at a reload. */
    private static final Duration BOOT_PATIENCE = Duration.ofSeconds(60);

    private static final Duration RELOAD_PATIENCE = Duration.ofSeconds(20);

    private final BundleContext context;
    private final Shell shell;
    private final ApiLayer api;
    private final AdapterRegistry registry;
    private final Telemetryd telemetryd;
    private final Traffic traffic;
    private final ClassLoaders classLoaders = new ClassLoaders();
    private volatile boolean booted;

    StandIn(BundleContext context, FlowWriter writer) {
        this.context = context;
        shell = new Shell(context);
        api = new ApiLayer(context);
        registry = new AdapterRegistry(context);
        telemetryd = new Telemetryd(context, registry);
        traffic = new Traffic(telemetryd, writer);
        api.actAsSentinel(false);
    }

    /** When a daemon fails to start, all of OpenNMS exits. */
    @SuppressWarnings("SystemOut")
    void boot(int udpPort) {
        try {
            telemetryd.reload(BOOT_PATIENCE);
            traffic.start(udpPort);
            booted = true;
        } catch (IOException | RuntimeException e) {
            System.err.println("Telemetryd did not start, so OpenNMS exits: " + e);
            Runtime.getRuntime().halt(1);
        }
    }

    @Override
    public String shell(String line) {
        return shell.run(line);
    }

    @Override
    public boolean hasBooted() {
        return booted;
    }

    @Override
    public void reloadTelemetryd() {
        telemetryd.reload(RELOAD_PATIENCE);
    }

    @Override
    public List<String> adapterClasses() {
        return registry.classNames();
    }

    @Override
    public int lastLiveFlow() {
        return traffic.lastLiveFlow();
    }

    @Override
    public int lastLiveFlowWithDelay() {
        return traffic.lastLiveFlowWithDelay();
    }

    @Override
    public List<String> faults() {
        return traffic.faults();
    }

    @Override
    public List<Document> replay(String logsFile, String documentsFile) {
        try {
            return traffic.replay(Path.of(logsFile), Path.of(documentsFile));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<Document> receivedByUdp() {
        return traffic.receivedByUdp();
    }

    @Override
    public List<Document> documents() {
        return traffic.documents();
    }

    @Override
    public List<String> events() {
        return api.events();
    }

    @Override
    public List<String> graphSamples() {
        return api.graphs.samples();
    }

    @Override
    public List<String> health() {
        List<String> states = new ArrayList<>();
        for (HealthCheck check : Services.all(context, HealthCheck.class, null)) {
            try {
                Response response = check.perform(() -> 1000);
                states.add(check.getDescription() + ": " + response.getStatus() + ": " + response.getMessage());
            } catch (Exception e) {
                states.add(check.getDescription() + ": " + e);
            }
        }
        return states;
    }

    @Override
    public int countServices(String filter) {
        try {
            ServiceReference<?>[] found = context.getAllServiceReferences(null, filter);
            return found == null ? 0 : found.length;
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }

    @Override
    public void actAsSentinel(boolean sentinel) {
        api.actAsSentinel(sentinel);
    }

    @Override
    public void setCredentials(String alias, String user, String password) {
        api.setCredentials(alias, user, password);
    }

    @Override
    public void breakDatabase(boolean broken) {
        api.database.setBroken(broken);
    }

    @Override
    public List<String> threadNames() {
        return Thread.getAllStackTraces().keySet().stream().map(Thread::getName).toList();
    }

    @Override
    public int watchClassLoaders() {
        return classLoaders.watch(context);
    }

    @Override
    public List<String> heldClassLoaders() {
        return classLoaders.held();
    }
}
