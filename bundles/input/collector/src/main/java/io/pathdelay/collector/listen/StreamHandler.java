package io.pathdelay.collector.listen;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import io.netty.util.ReferenceCountUtil;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.runtime.ThreadFailures;
import io.pathdelay.ipfix.MessageHeader;
import io.pathdelay.ipfix.Sender;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the messages of one TCP or TLS connection. It reads only while the pipeline has room, so a slow store makes the
 * exporter wait instead of losing records.
 */
final class StreamHandler extends ChannelInboundHandlerAdapter {
    private static final Logger LOG = LoggerFactory.getLogger(StreamHandler.class);
    private static final int PREFIX_BYTES = 4;
    private static final long RETRY_MILLIS = 20;

    private final IpAddress address;
    private final Sender sender;
    private final ListenerContext shared;
    private final MessageReader reader;
    private final Runnable onEnd;
    private final ByteBuf received = Unpooled.buffer(0);
    private @Nullable PeerAuthentication authentication;
    private boolean waitingForRoom;
    private boolean refused;
    private boolean ended;

    StreamHandler(IpAddress address, int port, ListenerContext shared, MessageReader reader, Runnable onEnd) {
        this.address = address;
        this.sender = Sender.tcp(address, port);
        this.shared = shared;
        this.reader = reader;
        this.onEnd = onEnd;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        context.read();
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
        try {
            if (!refused && !ended) {
                received.writeBytes((ByteBuf) bytes);
            }
        } finally {
            ReferenceCountUtil.release(bytes);
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        drain(context);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        drain(context);
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof SslHandshakeCompletionEvent handshake) {
            authentication = new PeerAuthentication("TLS", address, shared);
            if (!handshake.isSuccess()) {
                authentication.failed(handshake.cause());
                refuse(context);
            } else if (!authentication.accepts(
                    context.pipeline().get(SslHandler.class).engine().getSession())) {
                refuse(context);
            }
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof Error) {
            ThreadFailures.survived("tcp", cause);
        }
        LOG.debug("The connection from {} failed", address, cause);
        close(context);
    }

    private void drain(ChannelHandlerContext context) {
        if (waitingForRoom || ended) {
            return;
        }
        for (int length; (length = nextMessageLength(context)) > 0; ) {
            if (!shared.input().hasRoom() && !context.executor().isShuttingDown()) {
                waitForRoom(context);
                return;
            }
            reader.take(address, sender, received, length);
            reader.flush();
        }
        received.discardReadBytes();
        if (context.channel().isActive()) {
            context.read();
        } else {
            end();
        }
    }

    /** The length of the next message if it is all there and may be read; else 0. */
    private int nextMessageLength(ChannelHandlerContext context) {
        if (received.readableBytes() < PREFIX_BYTES) {
            return 0;
        }
        if (!shared.trust().admits(address, TrustedExporters.UNTRUSTED_CONNECTIONS)
                || (authentication != null && !authentication.isStillAllowed())) {
            refuse(context);
            return 0;
        }
        int length = received.getUnsignedShort(received.readerIndex() + 2);
        if (received.getUnsignedShort(received.readerIndex()) != MessageHeader.VERSION
                || length < MessageHeader.BYTES) {
            // Where the next message starts cannot be known, so the exporter has to connect again.
            reader.take(address, sender, received, Math.min(received.readableBytes(), MessageHeader.BYTES));
            refuse(context);
            return 0;
        }
        return received.readableBytes() >= length ? length : 0;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own outcome.
    private void waitForRoom(ChannelHandlerContext context) {
        waitingForRoom = true;
        // A listener, unlike the task itself, also runs when a shutdown cancels the wait.
        context.executor()
                .schedule(() -> {}, RETRY_MILLIS, TimeUnit.MILLISECONDS)
                .addListener(waited -> {
                    waitingForRoom = false;
                    drain(context);
                });
    }

    private void refuse(ChannelHandlerContext context) {
        refused = true;
        received.clear();
        close(context);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // channelInactive follows either way.
    private static void close(ChannelHandlerContext context) {
        context.close();
    }

    private void end() {
        ended = true;
        if (received.isReadable()) {
            // The decoder counts what is left as a cut message.
            reader.take(address, sender, received, received.readableBytes());
        }
        received.release();
        reader.decoder().endSession(sender);
        onEnd.run();
    }
}
