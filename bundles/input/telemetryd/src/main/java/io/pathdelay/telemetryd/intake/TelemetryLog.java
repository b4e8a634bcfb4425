package io.pathdelay.telemetryd.intake;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.flowmessage.FlowLog;
import java.util.List;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLog;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLogEntry;

/** A telemetryd log, as the flow message reader takes it. */
final class TelemetryLog implements FlowLog {
    private final String location;
    private final IpAddress exporter;
    private final int port;
    private final List<? extends TelemetryMessageLogEntry> entries;

    TelemetryLog(TelemetryMessageLog log, IpAddress exporter) {
        this.location = log.getLocation();
        this.exporter = exporter;
        this.port = log.getSourcePort();
        this.entries = log.getMessageList();
    }

    @Override
    public String location() {
        return location;
    }

    @Override
    public IpAddress exporter() {
        return exporter;
    }

    @Override
    public int port() {
        return port;
    }

    @Override
    public int size() {
        return entries.size();
    }

    @Override
    public long receivedAtMillis(int entry) {
        return entries.get(entry).getTimestamp();
    }

    @Override
    public byte[] message(int entry) {
        return entries.get(entry).getByteArray();
    }
}
