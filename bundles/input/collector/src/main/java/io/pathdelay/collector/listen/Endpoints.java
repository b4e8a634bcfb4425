package io.pathdelay.collector.listen;

import io.pathdelay.core.model.IpAddress;

/** Where to listen. A port of {@link #OFF} turns that listener off. */
public record Endpoints(
        IpAddress address, int udpPort, int udpBufferBytes, int tcpPort, int tlsPort, int dtlsPort, TlsFiles tls) {
    public static final int OFF = 0;
}
