package io.pathdelay.opennms;

import io.pathdelay.core.AnyBinding;
import io.pathdelay.core.Binding;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import java.util.stream.Collectors;
import org.opennms.integration.api.v1.health.Context;
import org.opennms.integration.api.v1.health.HealthCheck;
import org.opennms.integration.api.v1.health.Response;
import org.opennms.integration.api.v1.health.Status;

/**
 * Fails only for the plugin's own faults. A failed check can make a probe restart OpenNMS, which would not bring back a
 * router or Elasticsearch.
 */
public final class PluginHealth implements HealthCheck {
    private final Binding<Monitor> monitor;

    private record Verdict(Status getStatus, String getMessage) implements Response {}

    public PluginHealth(AnyBinding monitor) {
        this.monitor = monitor.of(Monitor.class);
    }

    @Override
    public String getDescription() {
        return "Path Delay";
    }

    @Override
    public Response perform(Context context) {
        Monitor current = monitor.get();
        if (current == null) {
            return new Verdict(Status.Starting, "The core bundle is not running");
        }
        String faults = current.report().parts().stream()
                .filter(part -> part.state() == PartStatus.State.FAULT)
                .map(part -> part.name() + ": " + Text.printable(part.summary()))
                .collect(Collectors.joining("; "));
        return faults.isEmpty()
                ? new Verdict(Status.Success, "No fault; pathdelay:doctor has the details")
                : new Verdict(Status.Failure, faults);
    }
}
