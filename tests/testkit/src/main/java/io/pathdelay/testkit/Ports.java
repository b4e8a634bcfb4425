package io.pathdelay.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/** Finds loopback ports for a test to listen on. */
public final class Ports {
    private Ports() {}

    /** A port that is free for both TCP and UDP. It lies below the range that the kernel hands to clients. */
    public static int free() {
        for (int attempt = 0; ; attempt++) {
            int port = ThreadLocalRandom.current().nextInt(15_000, 32_000);
            try (ServerSocket tcp = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
                    DatagramSocket udp = new DatagramSocket(port, InetAddress.getLoopbackAddress())) {
                return port;
            } catch (IOException e) {
                if (attempt > 100) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }
}
