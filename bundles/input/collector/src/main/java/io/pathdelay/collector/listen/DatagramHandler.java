package io.pathdelay.collector.listen;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.runtime.ThreadFailures;
import io.pathdelay.core.status.Counters;
import io.pathdelay.ipfix.Sender;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the datagrams of a UDP socket. Decoding waits for nothing, so the socket is emptied as fast as it can be. */
final class DatagramHandler extends SimpleChannelInboundHandler<DatagramPacket> {
    private static final Logger LOG = LoggerFactory.getLogger(DatagramHandler.class);

    private final TrustedExporters trust;
    private final MessageReader reader;
    private final WarningLog warnings = new WarningLog(LOG);

    DatagramHandler(TrustedExporters trust, MessageReader reader) {
        super(DatagramPacket.class);
        this.trust = trust;
        this.reader = reader;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
        IpAddress address = IpAddress.of(packet.sender().getAddress());
        if (trust.admits(address, Counters.UNTRUSTED_MESSAGES)) {
            reader.take(
                    address,
                    Sender.udp(address, packet.sender().getPort()),
                    packet.content(),
                    packet.content().readableBytes());
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        reader.flush();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        ThreadFailures.survived("udp", cause);
        warnings.warn("The UDP listener met a fault and goes on", cause);
    }
}
