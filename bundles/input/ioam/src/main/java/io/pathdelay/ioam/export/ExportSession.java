package io.pathdelay.ioam.export;

import io.pathdelay.ioam.meter.MeteredRecord;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SocketChannel;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** One socket to the collector, with its templates and sequence numbers. Interrupting its thread closes it. */
final class ExportSession implements Closeable {
    private static final int CONNECT_TIMEOUT_MILLIS = 5000;

    /** An interval's records all come at once, and a burst is what overflows a receiver. */
    private static final long DATAGRAM_PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(200);

    private final ByteChannel channel;
    private final RecordEncoder encoder = new RecordEncoder();

    private ExportSession(ByteChannel channel) {
        this.channel = channel;
    }

    static ExportSession open(ExportTarget target) throws IOException {
        InetSocketAddress address = new InetSocketAddress(target.host(), target.port());
        if (address.isUnresolved()) {
            throw new UnknownHostException("the name " + target.host() + " is not known");
        }
        ByteChannel channel = target.tcp() ? SocketChannel.open() : DatagramChannel.open();
        try {
            if (channel instanceof SocketChannel stream) {
                stream.socket().connect(address, CONNECT_TIMEOUT_MILLIS);
            } else {
                // Only a connected socket hears that the port is closed.
                ((DatagramChannel) channel).connect(address);
            }
            return new ExportSession(channel);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** A write to a connection that the collector has closed would succeed, and its records be lost unseen. */
    boolean isClosedByCollector() {
        if (!(channel instanceof SocketChannel stream)) {
            return false;
        }
        try {
            stream.configureBlocking(false);
            boolean closed = stream.read(ByteBuffer.allocate(1024)) < 0;
            stream.configureBlocking(true);
            return closed;
        } catch (IOException reset) {
            return true;
        }
    }

    void send(List<MeteredRecord> records) throws IOException {
        if (channel instanceof DatagramChannel) {
            // A collector that has just started, or lost a datagram, then needs to wait for nothing.
            encoder.resendTemplates();
        }
        for (byte[] message : encoder.encode(records, Instant.now())) {
            ByteBuffer bytes = ByteBuffer.wrap(message);
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
            if (channel instanceof DatagramChannel) {
                LockSupport.parkNanos(DATAGRAM_PAUSE_NANOS);
            }
        }
        if (channel instanceof DatagramChannel datagrams) {
            reportClosedPort(datagrams);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** A read throws {@link PortUnreachableException} if the collector's machine has refused a datagram. */
    private static void reportClosedPort(DatagramChannel datagrams) throws IOException {
        datagrams.configureBlocking(false);
        datagrams.read(ByteBuffer.allocate(1));
        datagrams.configureBlocking(true);
    }
}
