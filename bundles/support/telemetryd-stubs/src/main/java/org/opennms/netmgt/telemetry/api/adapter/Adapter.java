package org.opennms.netmgt.telemetry.api.adapter;

public interface Adapter {
    void handleMessageLog(TelemetryMessageLog log);

    void destroy();
}
