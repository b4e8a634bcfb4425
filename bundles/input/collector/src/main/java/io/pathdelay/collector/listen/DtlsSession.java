package io.pathdelay.collector.listen;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.ipfix.Sender;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The server's side of one DTLS session. The JDK's engine does the cryptography, the cookie and the reordering, and
 * leaves the timer for lost handshake messages to us (RFC 6347, 4.2.4).
 */
final class DtlsSession {
    static final int BUFFER_BYTES = 1 << 16;

    private static final Logger LOG = LoggerFactory.getLogger(DtlsSession.class);
    private static final long FIRST_TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** After 1, 2, 4 and 8 seconds. The handshake is given up after another 16. */
    private static final int MAX_RETRANSMISSIONS = 4;

    /** A flight of handshake messages has far fewer datagrams. */
    private static final int MAX_STEPS = 200;

    /** Buffers that all sessions share, since one thread serves them. */
    record Buffers(ByteBuffer plain, ByteBuffer encrypted) {
        Buffers() {
            this(ByteBuffer.allocate(BUFFER_BYTES), ByteBuffer.allocate(BUFFER_BYTES));
        }
    }

    private final InetSocketAddress peer;
    private final IpAddress address;
    private final SSLEngine engine;
    private final Buffers buffers;
    private final Consumer<ByteBuffer> socket;
    private final PeerAuthentication authentication;
    private final ReplayWindow replays = new ReplayWindow();
    private boolean addressProved;
    private boolean established;
    private boolean closed;
    private int retransmissions;
    private long timerStartNanos = System.nanoTime();

    /** @param socket sends a datagram to the peer */
    DtlsSession(
            InetSocketAddress peer,
            SSLEngine engine,
            Buffers buffers,
            Consumer<ByteBuffer> socket,
            ListenerContext shared) {
        this.peer = peer;
        this.address = IpAddress.of(peer.getAddress());
        this.engine = engine;
        this.buffers = buffers;
        this.socket = socket;
        this.authentication = new PeerAuthentication("DTLS", address, shared);
    }

    InetSocketAddress peer() {
        return peer;
    }

    IpAddress address() {
        return address;
    }

    Sender sender() {
        return Sender.udp(address, peer.getPort());
    }

    /** Whether the peer has sent the cookie back, and so receives at the address that it claims. */
    boolean isAddressProved() {
        return addressProved;
    }

    boolean isEstablished() {
        return established;
    }

    boolean isClosed() {
        return closed;
    }

    /** Returns the record's data, valid until the next call. It is empty for a record that is no data, or is refused. */
    ByteBuffer receive(DtlsRecord record) {
        ByteBuffer plain = buffers.plain().clear();
        try {
            proceed(engine.unwrap(record.bytes().duplicate(), plain));
        } catch (SSLException | RuntimeException e) {
            // The engine throws both kinds for handshake messages that it cannot use.
            authentication.failed(e);
            close();
        }
        plain.flip();
        if (plain.hasRemaining() && established && !closed && !authentication.isStillAllowed()) {
            close();
        }
        boolean usable = plain.hasRemaining() && established && !closed && replays.isFirst(record.number());
        return usable ? plain : plain.limit(0);
    }

    /** Sends the last handshake messages again if no answer has come, and in the end gives up. */
    void checkTimer(long nowNanos) {
        if (nowNanos - timerStartNanos < FIRST_TIMEOUT_NANOS << retransmissions) {
            return;
        }
        timerStartNanos = nowNanos;
        try {
            if (++retransmissions > MAX_RETRANSMISSIONS) {
                if (addressProved) {
                    authentication.failed("the exporter stopped answering; look for lost or too large datagrams");
                }
                closed = true;
            } else if (addressProved) {
                // Wrapping while the engine waits for the peer is how it is told to repeat itself.
                proceed(wrap());
            }
        } catch (SSLException e) {
            authentication.failed(e);
            close();
        }
    }

    /** Tells the peer, so that it starts a new session instead of sending into the void. */
    void close() {
        closed = true;
        engine.closeOutbound();
        try {
            for (int step = 0; step < MAX_STEPS && !engine.isOutboundDone(); step++) {
                wrap();
            }
        } catch (SSLException e) {
            LOG.debug("The end of the DTLS session could not be sent to {}", peer, e);
        }
    }

    /** Does what the engine asks for, until it waits for the peer. */
    private void proceed(SSLEngineResult first) throws SSLException {
        observe(first);
        for (int step = 0; step < MAX_STEPS && !closed; step++) {
            switch (engine.getHandshakeStatus()) {
                case NEED_TASK -> engine.getDelegatedTask().run();
                case NEED_WRAP -> observe(wrap());
                case NEED_UNWRAP_AGAIN -> observe(engine.unwrap(ByteBuffer.allocate(0), buffers.plain()));
                default -> {
                    return;
                }
            }
        }
    }

    private void observe(SSLEngineResult result) {
        if (result.getStatus() == SSLEngineResult.Status.CLOSED) {
            close();
        } else if (result.getHandshakeStatus() == HandshakeStatus.FINISHED) {
            established = authentication.accepts(engine.getSession());
            if (!established) {
                close();
            }
        }
    }

    private SSLEngineResult wrap() throws SSLException {
        ByteBuffer datagram = buffers.encrypted().clear();
        SSLEngineResult result = engine.wrap(ByteBuffer.allocate(0), datagram);
        if (datagram.flip().hasRemaining()) {
            DtlsRecord first = DtlsRecord.next(datagram.duplicate());
            if (!addressProved && first != null && first.isServerHello()) {
                addressProved = true;
                retransmissions = 0;
                timerStartNanos = System.nanoTime();
            }
            socket.accept(datagram);
        }
        return result;
    }
}
