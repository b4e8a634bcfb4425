package io.pathdelay.collector.listen;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.pathdelay.core.Threads;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Sizes;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.MessageHeader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The listening sockets and their two event loops: one for UDP, and one for streams, so that a TLS handshake never
 * keeps a datagram waiting. For the control thread, but for {@link #status}.
 */
final class Sockets {
    private static final int DATAGRAMS_PER_TURN = 64;
    private static final int STREAM_READ_BYTES = 16 << 10;

    private final Listeners.Surroundings around;
    private final EventLoopGroup datagramLoop = loop("udp");
    private final EventLoopGroup streamLoop = loop("tcp");
    private final ByteBufAllocator buffers = new PooledByteBufAllocator(true, 1, 1, 8192, 7, 0, 0, false);
    private final Intake datagrams;
    private final Intake streams;
    private final Connections connections;
    private final TemplateFile templateFile;
    private final Port udp = new Port("UDP");
    private final Port tcp = new Port("TCP");
    private final Port tls = new Port("TLS");
    private @Nullable SocketDrops drops;
    private long savedVersion;
    private volatile String listening = "";
    private volatile @Nullable String bufferAdvice;

    Sockets(Listeners.Surroundings around, Path stateFile) {
        this.around = around;
        datagrams = new Intake(around);
        streams = new Intake(around);
        connections = new Connections(around, streams);
        templateFile = new TemplateFile(stateFile);
        templateFile.restore(datagrams.decoder(), around.totals());
        savedVersion = datagrams.decoder().stateVersion();
    }

    void listen(Endpoints endpoints) {
        InetAddress host = endpoints.address().toInetAddress();
        try {
            InetSocketAddress udpAddress = new InetSocketAddress(host, endpoints.udpPort());
            if (udp.listen(
                    udpAddress, endpoints.udpBufferBytes(), () -> datagramBootstrap(endpoints.udpBufferBytes()))) {
                drops = new SocketDrops(udpAddress, around.totals());
            }
            tcp.listen(new InetSocketAddress(host, endpoints.tcpPort()), "", () -> streamBootstrap(null));
            tls.listen(
                    new InetSocketAddress(host, endpoints.tlsPort()),
                    List.of(endpoints.tls(), endpoints.tls().fileTimes()),
                    () -> streamBootstrap(endpoints.tls().context()));
        } finally {
            describe(endpoints.udpBufferBytes());
        }
    }

    /** Runs about once a second. */
    void keepHouse() {
        streamLoop.execute(streams::expire);
        datagramLoop.execute(datagrams::expire);
        saveTemplates();
        if (drops != null && udp.channel().isPresent()) {
            drops.poll();
        }
    }

    PartStatus status(@Nullable String failure) {
        Map<String, Long> gauges = Map.of(
                "waitingSets", datagrams.heldSets() + streams.heldSets(), "connections", (long) connections.count());
        String summary = Stream.of(
                        failure, listening, bufferAdvice, templateFile.problem().orElse(null))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(". "));
        boolean sound = failure == null && templateFile.problem().isEmpty();
        return new PartStatus("collector", sound ? PartStatus.State.OK : PartStatus.State.WARNING, summary, gauges);
    }

    void close() {
        List.of(udp, tcp, tls).forEach(Port::close);
        saveTemplates();
        Stream.of(datagramLoop, streamLoop)
                .map(loop -> loop.shutdownGracefully(0, 5, TimeUnit.SECONDS))
                .toList()
                .forEach(stopping -> stopping.awaitUninterruptibly());
        for (Intake intake : List.of(datagrams, streams)) {
            intake.flush();
            intake.decoder().close();
        }
    }

    private void saveTemplates() {
        IpfixDecoder decoder = datagrams.decoder();
        long version =
                datagramLoop.submit(decoder::stateVersion).syncUninterruptibly().getNow();
        if (version != savedVersion || (version != 0 && templateFile.isDue())) {
            templateFile.save(datagramLoop
                    .submit(decoder::saveState)
                    .syncUninterruptibly()
                    .getNow());
            savedVersion = version;
        }
    }

    private void describe(int wantedBuffer) {
        Optional<Integer> granted =
                udp.channel().map(channel -> channel.config().getOption(ChannelOption.SO_RCVBUF));
        String ports = Stream.of(
                        udp.description().map(text -> text + " (buffer " + Sizes.format(granted.orElse(0)) + ")"),
                        tcp.description(),
                        tls.description())
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", "));
        listening = ports.isEmpty() ? "Not listening" : "Listening on " + ports;
        bufferAdvice = granted.filter(bytes -> bytes < wantedBuffer)
                .map(bytes -> "For the " + Sizes.format(wantedBuffer) + " of udp.buffer, raise net.core.rmem_max")
                .orElse(null);
    }

    private Bootstrap datagramBootstrap(int bufferBytes) {
        return new Bootstrap()
                .group(datagramLoop)
                .channel(NioDatagramChannel.class)
                .option(ChannelOption.SO_RCVBUF, bufferBytes)
                .option(ChannelOption.ALLOCATOR, buffers)
                .option(
                        ChannelOption.RECVBUF_ALLOCATOR,
                        new FixedRecvByteBufAllocator(MessageHeader.MAX_MESSAGE_BYTES)
                                .maxMessagesPerRead(DATAGRAMS_PER_TURN))
                .handler(new DatagramHandler(around.trust(), datagrams));
    }

    private ServerBootstrap streamBootstrap(@Nullable SslContext context) {
        return new ServerBootstrap()
                .group(streamLoop)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.ALLOCATOR, buffers)
                .childOption(ChannelOption.ALLOCATOR, buffers)
                .childOption(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(STREAM_READ_BYTES))
                .childOption(ChannelOption.AUTO_READ, false)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childHandler(connections.initializer(context));
    }

    private static EventLoopGroup loop(String name) {
        return new MultiThreadIoEventLoopGroup(1, Threads.named(name), NioIoHandler.newFactory());
    }
}
