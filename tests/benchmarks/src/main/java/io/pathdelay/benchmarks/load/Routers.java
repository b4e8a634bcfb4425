package io.pathdelay.benchmarks.load;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SocketChannel;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A socket for each node, each with a loopback address of its own. */
public final class Routers implements Closeable {
    /** Little may wait in each connection, so that the nodes' records arrive side by side, as they would live. */
    private static final int STREAM_BUFFER_BYTES = 32 << 10;

    private final Messages messages;
    private final List<WritableByteChannel> sockets = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(Messages.MAX_BYTES);

    private Routers(Messages messages) {
        this.messages = messages;
    }

    public static Routers udp(Messages messages, int port) throws IOException {
        Routers routers = new Routers(messages);
        for (int node = 0; node < messages.nodes(); node++) {
            routers.sockets.add(DatagramChannel.open(StandardProtocolFamily.INET)
                    .bind(from(node))
                    .connect(to(port)));
        }
        return routers;
    }

    public static Routers tcp(Messages messages, int port) throws IOException {
        Routers routers = new Routers(messages);
        for (int node = 0; node < messages.nodes(); node++) {
            SocketChannel socket =
                    SocketChannel.open(StandardProtocolFamily.INET).bind(from(node));
            routers.sockets.add(socket);
            socket.socket().setSendBufferSize(STREAM_BUFFER_BYTES);
            socket.connect(to(port));
        }
        return routers;
    }

    /** Sends until so many records have gone in all, as fast as the collector takes them. */
    public void send(long records) throws IOException {
        while (messages.records() < records) {
            int node = messages.next(buffer);
            while (buffer.hasRemaining()) {
                sockets.get(node).write(buffer);
            }
        }
    }

    /** Sends so many records, or until told to stop, catching up with the clock every millisecond. */
    public void pace(long perSecond, long records, BooleanSupplier stop) throws IOException {
        long start = System.nanoTime();
        while (messages.records() < records && !stop.getAsBoolean()) {
            long due = (long) ((System.nanoTime() - start) / 1e9 * perSecond);
            send(Math.min(records, due));
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Override
    public void close() throws IOException {
        for (WritableByteChannel socket : sockets) {
            socket.close();
        }
    }

    private static InetSocketAddress from(int node) throws IOException {
        byte[] address = {127, 0, (byte) (1 + node / 250), (byte) (1 + node % 250)};
        return new InetSocketAddress(InetAddress.getByAddress(address), 0);
    }

    private static InetSocketAddress to(int port) throws IOException {
        return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    }
}
