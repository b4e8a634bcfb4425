package io.pathdelay.flowmessage;

import io.pathdelay.core.model.IpAddress;

/** OpenNMS's batch of flow messages from one exporter. */
public interface FlowLog {
    String location();

    IpAddress exporter();

    int port();

    int size();

    long receivedAtMillis(int entry);

    byte[] message(int entry);
}
