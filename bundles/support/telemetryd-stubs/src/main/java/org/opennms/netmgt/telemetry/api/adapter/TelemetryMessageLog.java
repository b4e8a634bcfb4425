package org.opennms.netmgt.telemetry.api.adapter;

import java.util.List;

public interface TelemetryMessageLog {
    String getLocation();

    String getSystemId();

    String getSourceAddress();

    int getSourcePort();

    List<? extends TelemetryMessageLogEntry> getMessageList();
}
