package io.pathdelay.opennms;

import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import java.util.List;
import java.util.stream.Collectors;
import org.opennms.integration.api.v1.health.Context;
import org.opennms.integration.api.v1.health.HealthCheck;
import org.opennms.integration.api.v1.health.Response;
import org.opennms.integration.api.v1.health.Status;

/**
 * Fails only for the plugin's own faults. A failed check can make a probe restart OpenNMS, which would not bring back a
 * router or Elasticsearch; such warnings show in the message.
 */
public final class PluginHealth implements HealthCheck {
    private final Followed<Monitor> monitor;

    private record Verdict(Status getStatus, String getMessage) implements Response {}

    public PluginHealth(Services services) {
        this.monitor = services.follow(Monitor.class);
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
        List<PartStatus> parts = current.report().parts();
        String faults = summaries(parts, PartStatus.State.FAULT);
        if (!faults.isEmpty()) {
            return new Verdict(Status.Failure, faults);
        }
        String warnings = summaries(parts, PartStatus.State.WARNING);
        return new Verdict(
                Status.Success, warnings.isEmpty() ? "No fault or warning" : "No fault. Warnings: " + warnings);
    }

    private static String summaries(List<PartStatus> parts, PartStatus.State state) {
        return parts.stream()
                .filter(part -> part.state() == state)
                .map(part -> part.name() + ": " + Text.printable(part.summary()))
                .collect(Collectors.joining("; "));
    }
}
