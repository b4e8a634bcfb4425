package io.pathdelay.simulator.export;

import io.pathdelay.simulator.model.Node;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;

/** Where the nodes' IPFIX messages go. For one thread at a time. */
public interface Output extends Closeable {
    void send(Node node, Instant time, byte[] message) throws IOException;
}
