package io.pathdelay.opennms.graphs;

import io.pathdelay.core.Threads;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.opennms.integration.api.v1.config.datacollection.ResourceTypesExtension;
import org.opennms.integration.api.v1.config.datacollection.graphs.GraphPropertiesExtension;

/** Defines the graphs, and keeps them written. The definitions stay while writing is off, so old graphs still show. */
public final class GraphsComponent extends Component implements Configurable {
    private static final Setting<Boolean> ENABLED = Setting.flag(
            "graphs.enabled",
            true,
            "Whether each link's delay is written to OpenNMS's resource graphs every five minutes");
    private static final Duration INTERVAL = Duration.ofSeconds(3);

    private final Services services;
    private final Configuration configuration;
    private final Monitor monitor;
    private volatile boolean enabled;

    public GraphsComponent(Services services, Configuration configuration, Monitor monitor) {
        this.services = services;
        this.configuration = configuration;
        this.monitor = monitor;
    }

    @Override
    protected void open() {
        GraphDefinitions definitions = new GraphDefinitions();
        GraphWriter writer = new GraphWriter(services, monitor.totals());
        own(services.publish(ResourceTypesExtension.class, definitions));
        own(services.publish(GraphPropertiesExtension.class, definitions));
        own(configuration.register(this));
        own(monitor.register(writer::status));
        own(Threads.repeat("graphs", INTERVAL, () -> {
            if (enabled) {
                writer.writeIfDue(Instant.now());
            } else {
                writer.pause("Off, by " + ENABLED.key());
            }
        }));
    }

    @Override
    public String pid() {
        return "io.pathdelay.opennms";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(ENABLED);
    }

    @Override
    public void apply(Settings settings) {
        enabled = settings.get(ENABLED);
    }
}
