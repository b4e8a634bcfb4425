package io.pathdelay.collector.listen;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DatagramPacket;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.runtime.ThreadFailures;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the datagrams of the DTLS socket, each to the session of its sender (RFC 7011, 11.1). */
final class DtlsHandler extends ChannelDuplexHandler {
    static final Counter UNREADABLE = Counter.problem(
            "unreadableDtlsMessages",
            "Messages to dtls.port that are no DTLS, come twice, fail their check or belong to no session, as after a crash of"
                    + " the collector; have the exporter connect again");

    private static final Logger LOG = LoggerFactory.getLogger(DtlsHandler.class);

    private final ListenerContext shared;
    private final TlsEngines engines;
    private final DtlsSessions sessions;
    private final MessageReader reader;
    private final DtlsSession.Buffers buffers = new DtlsSession.Buffers();
    private final WarningLog warnings = new WarningLog(LOG);

    DtlsHandler(ListenerContext shared, TlsEngines engines, DtlsSessions sessions, MessageReader reader) {
        this.shared = shared;
        this.engines = engines;
        this.sessions = sessions;
        this.reader = reader;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        DatagramPacket packet = (DatagramPacket) message;
        try {
            IpAddress address = IpAddress.of(packet.sender().getAddress());
            if (shared.trust().admits(address, Counters.UNTRUSTED_MESSAGES)
                    && !read(context, packet.sender(), packet.content().nioBuffer())) {
                shared.monitor().exporter(address).increment(UNREADABLE);
            }
        } finally {
            packet.release();
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        reader.flush();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The caller has the promise.
    public void close(ChannelHandlerContext context, ChannelPromise promise) {
        sessions.closeAll();
        context.close(promise);
    }

    @Override
    @SuppressWarnings("deprecation") // Only its declaration for outbound handlers is deprecated.
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        ThreadFailures.survived("tcp", cause);
        warnings.warn("The DTLS listener met a fault and goes on", cause);
    }

    /** Returns false if some of the datagram had to be discarded. */
    private boolean read(ChannelHandlerContext context, InetSocketAddress peer, ByteBuffer datagram) {
        boolean allRead = true;
        do {
            DtlsRecord record = DtlsRecord.next(datagram);
            if (record == null) {
                return false;
            }
            DtlsSession session = sessionFor(context, peer, record);
            // The rest of a handshake that was refused is no further loss.
            allRead &= session == null ? !record.isData() : pass(record, session);
        } while (datagram.hasRemaining());
        return allRead;
    }

    private boolean pass(DtlsRecord record, DtlsSession session) {
        ByteBuffer data = session.receive(record);
        sessions.update(session, data.hasRemaining());
        if (data.hasRemaining()) {
            reader.take(session.address(), session.sender(), Unpooled.wrappedBuffer(data), data.remaining());
            return true;
        }
        return !record.isData();
    }

    /**
     * An exporter that has restarted may greet us from the port of its old session. Anyone can forge that greeting, so
     * the old session lasts until the new handshake has succeeded (RFC 6347, 4.2.8).
     */
    private @Nullable DtlsSession sessionFor(ChannelHandlerContext context, InetSocketAddress peer, DtlsRecord record) {
        DtlsSession handshake = sessions.handshake(peer);
        if (handshake == null && record.isClientHello()) {
            DtlsSession session = new DtlsSession(
                    peer, engines.forDatagrams(), buffers, datagram -> send(context, peer, datagram), shared);
            sessions.add(session);
            return session;
        }
        DtlsSession established = sessions.established(peer);
        if (handshake != null && (established == null || record.isHandshake() || !record.isEncrypted())) {
            return handshake;
        }
        // A peer that has missed our last handshake messages repeats its own, some of which are not encrypted.
        return record.isEncrypted() || record.isHandshake() ? established : null;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A datagram that cannot be sent is like one that is lost.
    private static void send(ChannelHandlerContext context, InetSocketAddress peer, ByteBuffer datagram) {
        if (context.channel().isWritable()) {
            context.writeAndFlush(new DatagramPacket(Unpooled.copiedBuffer(datagram), peer));
        }
    }
}
