package io.pathdelay.simulator.export;

import io.pathdelay.simulator.model.Node;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Sends each node's messages from a socket of its own. */
public final class UdpOutput implements Output {
    private final InetSocketAddress collector;
    private final Duration pause;
    private final Map<Node, DatagramSocket> sockets = new HashMap<>();

    /** A pause follows each message. Lost time is never made up, since a burst is what overflows a receiver. */
    public UdpOutput(InetSocketAddress collector, Duration pause) {
        this.collector = collector;
        this.pause = pause;
    }

    @Override
    public void send(Node node, Instant time, byte[] message) throws IOException {
        try {
            socket(node).send(new DatagramPacket(message, message.length));
            TimeUnit.NANOSECONDS.sleep(pause.toNanos());
        } catch (PortUnreachableException e) {
            throw new IOException(
                    "nothing listens on UDP port " + collector.getPort() + " of " + collector.getHostString(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    @Override
    public void close() {
        sockets.values().forEach(DatagramSocket::close);
    }

    private DatagramSocket socket(Node node) throws IOException {
        DatagramSocket socket = sockets.get(node);
        if (socket == null) {
            InetAddress target = collector.getAddress();
            socket = new DatagramSocket(0, target.isLoopbackAddress() ? target : null);
            sockets.put(node, socket);
        }
        if (!socket.isConnected()) {
            // Only a connected socket hears that the port is closed.
            socket.connect(collector);
        }
        return socket;
    }
}
