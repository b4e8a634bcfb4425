package io.pathdelay.collector.listen;

import io.netty.bootstrap.AbstractBootstrap;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.pathdelay.core.Threads;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Sizes;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.MessageHeader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The listening sockets and their two event loops: one for plain UDP, and one for TCP, TLS and DTLS, so that a
 * handshake never keeps a plain datagram waiting. For the control thread, but for {@link #status}.
 */
final class Sockets {
    static final int DATAGRAMS_PER_TURN = 24;

    /**
     * Buffers come from chunks of 8 MB. Netty frees a chunk that was a quarter full as soon as it is empty, so a turn's
     * datagrams, which get 64 kB each, must stay below that, or every turn allocates and clears a new one.
     */
    private static final int CHUNK_ORDER = 10;

    private static final int STREAM_READ_BYTES = 16 << 10;
    private static final List<Counter> COUNTERS = List.of(
            TrustedExporters.UNTRUSTED_CONNECTIONS,
            Connections.REFUSED,
            PeerAuthentication.FAILED_HANDSHAKES,
            DtlsHandler.UNREADABLE,
            DtlsSessions.EVICTED,
            MessageReader.FAILED_MESSAGES);

    private final ListenerContext shared;
    private final EventLoopGroup datagramLoop = loop("udp");
    private final EventLoopGroup streamLoop = loop("tcp");
    private final ByteBufAllocator buffers = new PooledByteBufAllocator(true, 1, 1, 8192, CHUNK_ORDER, 0, 0, false);
    private final MessageReader datagrams;
    private final DatagramBacklog backlog;
    private final MessageReader streams;
    private final Connections connections;
    private final DtlsSessions dtlsSessions;
    private final TemplateFile templateFile;
    private final ListeningPort udp = new ListeningPort("UDP");
    private final ListeningPort tcp = new ListeningPort("TCP");
    private final ListeningPort tls = new ListeningPort("TLS");
    private final ListeningPort dtls = new ListeningPort("DTLS");
    private final TlsEngines engines = new TlsEngines();
    private final List<ListeningPort> ports = List.of(udp, tcp, tls, dtls);
    private final Map<ListeningPort, SocketDrops> drops = new HashMap<>();
    private long savedVersion;
    private volatile String listening = "";
    private volatile @Nullable String bufferAdvice;

    Sockets(ListenerContext shared, Path stateFile) {
        this.shared = shared;
        datagrams = new MessageReader(shared);
        DatagramFile waiting = new DatagramFile(stateFile.resolveSibling("datagrams"), DatagramBacklog.MAX_BYTES);
        backlog = new DatagramBacklog(shared, datagrams, waiting, datagramLoop);
        streams = new MessageReader(shared);
        connections = new Connections(shared, streams);
        dtlsSessions = new DtlsSessions(shared.monitor(), streams.decoder()::endSession);
        COUNTERS.forEach(counter -> shared.monitor().totals().add(counter, 0));
        templateFile = new TemplateFile(stateFile);
        templateFile.restore(datagrams.decoder(), shared.monitor().totals());
        savedVersion = datagrams.decoder().stateVersion();
    }

    void listen(Endpoints endpoints) {
        InetAddress host = endpoints.address().toInetAddress();
        int buffer = endpoints.udpBufferBytes();
        try {
            listenForDatagrams(
                    udp,
                    new InetSocketAddress(host, endpoints.udpPort()),
                    buffer,
                    () -> datagramBootstrap(datagramLoop, buffer, new DatagramHandler(shared.trust(), backlog)));
            tcp.listen(new InetSocketAddress(host, endpoints.tcpPort()), "", () -> streamBootstrap(null));
            if (endpoints.tlsPort() != Endpoints.OFF || endpoints.dtlsPort() != Endpoints.OFF) {
                engines.load(endpoints.tls());
            }
            tls.listen(new InetSocketAddress(host, endpoints.tlsPort()), "", () -> streamBootstrap(engines));
            listenForDatagrams(
                    dtls,
                    new InetSocketAddress(host, endpoints.dtlsPort()),
                    buffer,
                    () -> datagramBootstrap(
                            streamLoop, buffer, new DtlsHandler(shared, engines, dtlsSessions, streams)));
        } finally {
            describe(buffer);
        }
    }

    /** Runs about twice a second. */
    void maintain() {
        streamLoop.execute(streams::expire);
        streamLoop.execute(dtlsSessions::checkTimers);
        datagramLoop.execute(datagrams::expire);
        saveTemplates();
        drops.keySet().removeIf(port -> port.channel().isEmpty());
        drops.values().forEach(SocketDrops::poll);
    }

    PartStatus status(@Nullable String failure) {
        Map<String, Long> gauges = Map.of(
                "waitingSets",
                datagrams.heldSets() + streams.heldSets(),
                "waitingDatagrams",
                (long) backlog.size(),
                "connections",
                (long) connections.count() + dtlsSessions.count());
        String summary = Stream.of(
                        failure, listening, bufferAdvice, templateFile.problem().orElse(null))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(". "));
        boolean sound = failure == null && templateFile.problem().isEmpty();
        return new PartStatus("collector", sound ? PartStatus.State.OK : PartStatus.State.WARNING, summary, gauges);
    }

    void close() {
        ports.forEach(ListeningPort::close);
        saveTemplates();
        Stream.of(datagramLoop, streamLoop)
                .map(loop -> loop.shutdownGracefully(0, 5, TimeUnit.SECONDS))
                .toList()
                .forEach(stopping -> stopping.awaitUninterruptibly());
        backlog.drain();
        for (MessageReader reader : List.of(datagrams, streams)) {
            reader.flush();
            reader.decoder().close();
        }
    }

    private void listenForDatagrams(
            ListeningPort port,
            InetSocketAddress address,
            int bufferBytes,
            Supplier<AbstractBootstrap<?, ?>> bootstrap) {
        if (port.listen(address, bufferBytes, bootstrap)) {
            drops.put(port, new SocketDrops(address, shared.monitor().totals()));
        }
    }

    private void saveTemplates() {
        IpfixDecoder decoder = datagrams.decoder();
        long version =
                datagramLoop.submit(decoder::stateVersion).syncUninterruptibly().getNow();
        if (version != savedVersion || templateFile.isDue(version != 0)) {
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
        String open = Stream.of(
                        udp.description().map(text -> text + " (buffer " + Sizes.format(granted.orElse(0)) + ")"),
                        tcp.description(),
                        tls.description(),
                        dtls.description())
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", "));
        listening = open.isEmpty() ? "Not listening" : "Listening on " + open;
        bufferAdvice = granted.filter(bytes -> bytes < wantedBuffer)
                .map(bytes -> "For the " + Sizes.format(wantedBuffer) + " of udp.buffer, raise net.core.rmem_max")
                .orElse(null);
    }

    private Bootstrap datagramBootstrap(EventLoopGroup loop, int bufferBytes, ChannelHandler handler) {
        return new Bootstrap()
                .group(loop)
                .channel(NioDatagramChannel.class)
                .option(ChannelOption.SO_RCVBUF, bufferBytes)
                .option(ChannelOption.ALLOCATOR, buffers)
                .option(
                        ChannelOption.RECVBUF_ALLOCATOR,
                        new FixedRecvByteBufAllocator(MessageHeader.MAX_MESSAGE_BYTES)
                                .maxMessagesPerRead(DATAGRAMS_PER_TURN))
                .handler(handler);
    }

    private ServerBootstrap streamBootstrap(@Nullable TlsEngines secured) {
        return new ServerBootstrap()
                .group(streamLoop)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.ALLOCATOR, buffers)
                .childOption(ChannelOption.ALLOCATOR, buffers)
                .childOption(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(STREAM_READ_BYTES))
                .childOption(ChannelOption.AUTO_READ, false)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childHandler(connections.initializer(secured));
    }

    private static EventLoopGroup loop(String name) {
        return new MultiThreadIoEventLoopGroup(1, Threads.named(name), NioIoHandler.newFactory());
    }
}
