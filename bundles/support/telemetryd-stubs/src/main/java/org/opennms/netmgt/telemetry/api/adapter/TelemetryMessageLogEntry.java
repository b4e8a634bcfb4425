package org.opennms.netmgt.telemetry.api.adapter;

import org.opennms.core.ipc.sink.api.Message;

public interface TelemetryMessageLogEntry extends Message {
    long getTimestamp();

    byte[] getByteArray();
}
