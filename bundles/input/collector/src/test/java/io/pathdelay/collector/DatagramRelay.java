package io.pathdelay.collector;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.Arrays;
import java.util.function.Predicate;

/** Passes datagrams between clients and a loopback server, from one port, and loses those that a test chooses. */
final class DatagramRelay implements AutoCloseable {
    volatile Predicate<byte[]> losesToServer = datagram -> false;
    volatile Predicate<byte[]> losesToClient = datagram -> false;
    volatile byte[] lastToServer;

    private final DatagramSocket socket = new DatagramSocket(0, Rig.LOOPBACK);
    private final SocketAddress server;

    DatagramRelay(int serverPort) throws IOException {
        server = new InetSocketAddress(Rig.LOOPBACK, serverPort);
        new Thread(this::run, "relay").start();
    }

    int port() {
        return socket.getLocalPort();
    }

    /** Sends as if the client had. */
    void inject(byte[] datagram) throws IOException {
        socket.send(new DatagramPacket(datagram, datagram.length, server));
    }

    @Override
    public void close() {
        socket.close();
    }

    private void run() {
        SocketAddress client = null;
        try {
            while (true) {
                DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
                socket.receive(packet);
                byte[] datagram = Arrays.copyOf(packet.getData(), packet.getLength());
                if (!packet.getSocketAddress().equals(server)) {
                    client = packet.getSocketAddress();
                    lastToServer = datagram;
                    if (!losesToServer.test(datagram)) {
                        inject(datagram);
                    }
                } else if (client != null && !losesToClient.test(datagram)) {
                    socket.send(new DatagramPacket(datagram, datagram.length, client));
                }
            }
        } catch (IOException closed) {
            socket.close();
        }
    }
}
