package io.pathdelay.collector.listen;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.runtime.ThreadFailures;
import io.pathdelay.core.status.Counters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the datagrams of a UDP socket. Nothing here waits, so the socket is emptied as fast as it can be. */
final class DatagramHandler extends SimpleChannelInboundHandler<DatagramPacket> {
    private static final Logger LOG = LoggerFactory.getLogger(DatagramHandler.class);

    private final TrustedExporters trust;
    private final DatagramBacklog backlog;
    private final WarningLog warnings = new WarningLog(LOG);

    DatagramHandler(TrustedExporters trust, DatagramBacklog backlog) {
        super(DatagramPacket.class);
        this.trust = trust;
        this.backlog = backlog;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
        IpAddress address = IpAddress.of(packet.sender().getAddress());
        if (trust.admits(address, Counters.UNTRUSTED_MESSAGES)) {
            backlog.take(address, packet.sender().getPort(), packet.content());
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        backlog.flush();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        ThreadFailures.survived("udp", cause);
        warnings.warn("The UDP listener met a fault and goes on", cause);
    }
}
