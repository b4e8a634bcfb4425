package io.pathdelay.opennms;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import org.junit.jupiter.api.Test;
import org.opennms.integration.api.v1.health.Response;
import org.opennms.integration.api.v1.health.Status;

class PluginHealthTest {
    private final LocalServices services = new LocalServices();
    private final MemoryMonitor monitor = new MemoryMonitor();
    private final PluginHealth health = new PluginHealth(services);

    @Test
    void itShowsWarningsAndFailsOnlyForThePluginsOwnFaults() {
        assertThat(check().getStatus()).isEqualTo(Status.Starting);

        services.publish(Monitor.class, monitor);
        monitor.register(() -> new PartStatus("elasticsearch", PartStatus.State.WARNING, "down"));
        assertThat(check().getStatus()).isEqualTo(Status.Success);
        assertThat(check().getMessage()).contains("elasticsearch: down");

        monitor.register(() -> new PartStatus("enrichment", PartStatus.State.FAULT, "no spool"));
        monitor.register(() -> new PartStatus("store", PartStatus.State.FAULT, "a newer format"));
        assertThat(check().getStatus()).isEqualTo(Status.Failure);
        assertThat(check().getMessage()).contains("enrichment: no spool", "store: a newer format");
    }

    private Response check() {
        return health.perform(() -> 1000);
    }
}
